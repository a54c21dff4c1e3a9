/** Trees in the Newick format. */
@NullMarked
package org.asra.tables.newick;

import org.jspecify.annotations.NullMarked;
