/** The command line: options in, operations called, an exit code out. */
@NullMarked
package org.asra.app.cli;

import org.jspecify.annotations.NullMarked;
