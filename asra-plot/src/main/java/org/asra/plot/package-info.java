/** Draws fits and lambda paths as SVG or PNG. */
@NullMarked
package org.asra.app.picture;

import org.jspecify.annotations.NullMarked;
