/** The order {@code segments}: the best cuts of a chain, by dynamic programming with functional pruning. */
@NullMarked
package org.asra.engine.internal.segment;

import org.jspecify.annotations.NullMarked;
