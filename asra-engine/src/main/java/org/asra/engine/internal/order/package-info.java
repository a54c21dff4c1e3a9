/** The built-in orders. The engine finds them by ServiceLoader, as it finds anyone else's. */
@NullMarked
package org.asra.engine.internal.order;

import org.jspecify.annotations.NullMarked;
