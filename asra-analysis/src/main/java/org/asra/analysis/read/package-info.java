/** From a file to a dataset: the roles of the columns, the groups and the edges. */
@NullMarked
package org.asra.analysis.read;

import org.jspecify.annotations.NullMarked;
