/** The built-in losses. The engine finds them by ServiceLoader, as it finds anyone else's. Throughout, r = x − y. */
@NullMarked
package org.asra.losses;

import org.jspecify.annotations.NullMarked;
