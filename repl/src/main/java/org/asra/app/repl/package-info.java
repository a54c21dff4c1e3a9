/** The REPL: its commands, its terminal, and the ways in which it shows a tree and its fit. */
@NullMarked
package org.asra.app.repl;

import org.jspecify.annotations.NullMarked;
