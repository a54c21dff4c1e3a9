/** Runs scripts, for {@code GroovyLosses} and for the application, which adds words of its own. */
@NullMarked
package org.asra.groovy.internal.script;

import org.jspecify.annotations.NullMarked;
