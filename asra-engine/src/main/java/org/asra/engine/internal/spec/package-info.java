/** Reads {@code name(key=value, ...)}, and suggests the nearest name to a mistyped one. */
@NullMarked
package org.asra.engine.internal.spec;

import org.jspecify.annotations.NullMarked;
