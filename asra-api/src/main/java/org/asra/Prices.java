package org.asra;

/**
 * The two prices of every edge i → j, each in [0, ∞]. An infinite price is a hard order.
 *
 * @param lambda the price of a fall, (x_i − x_j)₊
 * @param mu the price of a rise, (x_j − x_i)₊
 * @param choice what the order chose, in a few words such as "peak at 4"; empty if it had no choice to make
 */
public record Prices(Values lambda, Values mu, String choice) {
    /** Refuses a negative or missing price with an {@link InvalidInputException}. */
    public Prices {
        if (lambda.size() != mu.size()) {
            throw new InvalidInputException(lambda.size() + " values of lambda do not match " + mu.size() + " of mu");
        }
        check("lambda", lambda);
        check("mu", mu);
    }

    /** Makes prices that involved no choice. */
    public Prices(Values lambda, Values mu) {
        this(lambda, mu, "");
    }

    private static void check(String name, Values prices) {
        if (prices.hasMissing() || prices.min() < 0) {
            throw new InvalidInputException(
                    name + " must be at least 0, not " + (prices.hasMissing() ? Double.NaN : prices.min()));
        }
    }
}
