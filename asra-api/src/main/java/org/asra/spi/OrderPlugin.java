package org.asra.spi;

import org.asra.Order;

/** Offers an {@link Order} by name. */
public non-sealed interface OrderPlugin extends Plugin<Order> {}
