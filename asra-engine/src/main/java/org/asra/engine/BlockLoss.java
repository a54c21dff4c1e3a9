package org.asra.engine;

/**
 * The least loss that a chain can have in some number of blocks.
 *
 * @param blocks the number of blocks
 * @param loss the sum of the weighted losses
 */
public record BlockLoss(int blocks, double loss) {}
