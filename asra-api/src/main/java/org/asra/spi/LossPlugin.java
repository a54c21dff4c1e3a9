package org.asra.spi;

import org.asra.Loss;

/** Offers a {@link Loss} by name. */
public non-sealed interface LossPlugin extends Plugin<Loss> {}
