package org.asra.internal.rows;

import java.util.Map;
import java.util.function.IntFunction;
import org.asra.Loss;
import org.asra.Values;
import org.asra.spi.Arguments;
import org.asra.spi.LossPlugin;

/**
 * A loss plugin that makes the losses of all rows together. Any plugin's parameters may name columns, and it is then
 * asked to {@link #create} a loss for each row; this is for a script's, whose parameters are all numbers, and whose {@code
 * create} is too slow for that.
 */
public interface RowLossPlugin extends LossPlugin {
    /**
     * Returns each row's loss. The function must be safe to share between threads. It is never asked for a row in
     * which a value is missing, and refuses a row's values as {@link #create} would.
     *
     * @param arguments the values of the parameters that name no column
     * @param columns the values of the others, by the parameter's name; there is at least one
     */
    IntFunction<Loss> createByRow(Arguments arguments, Map<String, Values> columns);
}
