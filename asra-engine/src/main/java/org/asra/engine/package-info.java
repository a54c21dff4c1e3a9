/** The {@link org.asra.engine.Engine}, which finds losses and orders by name and solves problems. */
@NullMarked
package org.asra.engine;

import org.jspecify.annotations.NullMarked;
