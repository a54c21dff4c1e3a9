/** How the engine asks a script's loss for all rows at once. */
@NullMarked
package org.asra.internal.rows;

import org.jspecify.annotations.NullMarked;
