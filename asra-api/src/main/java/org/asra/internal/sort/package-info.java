/** Puts nodes in order by one x, or by several. */
@NullMarked
package org.asra.internal.sort;

import org.jspecify.annotations.NullMarked;
