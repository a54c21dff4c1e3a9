/** What the command line, the REPL and scripts all do: read a dataset, fit it, and write the results. */
@NullMarked
package org.asra.app.operations;

import org.jspecify.annotations.NullMarked;
