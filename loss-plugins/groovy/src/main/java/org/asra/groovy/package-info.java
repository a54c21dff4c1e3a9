/** Losses and orders written as Groovy closures. Scripts are trusted code: they run with the caller's rights. */
@NullMarked
package org.asra.groovy;

import org.jspecify.annotations.NullMarked;
