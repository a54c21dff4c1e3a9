/** Speed and memory measurements. docs/performance.md says how to run them. */
@NullMarked
package org.asra.benchmarks;

import org.jspecify.annotations.NullMarked;
