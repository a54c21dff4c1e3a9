/** The tree that scripts and the REPL edit, its fit, and the file that it is saved in. Nothing here starts Groovy. */
@NullMarked
package org.asra.app.tree;

import org.jspecify.annotations.NullMarked;
