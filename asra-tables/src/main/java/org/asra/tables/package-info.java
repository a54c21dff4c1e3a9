/** Tables and trees as people save them: delimited text, workbooks, SWC and Newick, with their numbers and dates. */
@NullMarked
package org.asra.app.table;

import org.jspecify.annotations.NullMarked;
