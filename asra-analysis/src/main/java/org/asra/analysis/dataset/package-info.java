/** Rows as groups of nodes and edges. Plain data, which knows nothing of how it is read, fitted or written. */
@NullMarked
package org.asra.analysis.dataset;

import org.jspecify.annotations.NullMarked;
