/** The options of the operations that the command, the REPL and scripts share. Data flows through the packages below in this order: read, dataset, fit, export. */
@NullMarked
package org.asra.analysis;

import org.jspecify.annotations.NullMarked;
