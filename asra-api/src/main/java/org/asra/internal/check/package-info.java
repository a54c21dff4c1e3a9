/** The workings of the loss checker, which the engine shares. */
@NullMarked
package org.asra.internal.check;

import org.jspecify.annotations.NullMarked;
