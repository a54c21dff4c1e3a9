/** Finds plugins and keeps them by name. */
@NullMarked
package org.asra.engine.internal.plugin;

import org.jspecify.annotations.NullMarked;
