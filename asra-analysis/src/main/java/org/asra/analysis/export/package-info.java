/** Results as CSV, JSON, pictures and summaries. */
@NullMarked
package org.asra.analysis.export;

import org.jspecify.annotations.NullMarked;
