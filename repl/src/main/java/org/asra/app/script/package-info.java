/** The words of scripts and of Groovy in the REPL. Loading any class of this package starts Groovy. */
@NullMarked
package org.asra.app.script;

import org.jspecify.annotations.NullMarked;
