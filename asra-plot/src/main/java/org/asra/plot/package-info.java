/** Draws fits and lambda paths as SVG or PNG. */
@NullMarked
package org.asra.plot;

import org.jspecify.annotations.NullMarked;
