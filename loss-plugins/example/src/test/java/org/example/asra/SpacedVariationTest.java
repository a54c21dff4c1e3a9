package org.example.asra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.Map;
import org.asra.Loss;
import org.asra.Prices;
import org.asra.Problem;
import org.asra.spi.Arguments;
import org.asra.spi.OrderChecker;
import org.junit.jupiter.api.Test;

class SpacedVariationTest {
    @Test
    void isASoundOrder() {
        assertDoesNotThrow(() -> OrderChecker.check(new SpacedVariation()));
    }

    @Test
    void pricesALatticeByItsSpacing() {
        SpacedVariation plugin = new SpacedVariation();
        Loss loss = new Linex().create(Arguments.of(new Linex().parameters(), Map.of()));
        Problem lattice = Problem.points(new double[][] {{0, 0, 2, 2}, {0, 4, 0, 4}}, new double[4], loss)
                .build();
        Prices prices = plugin.create(Arguments.of(plugin.parameters(), Map.of("lambda", "8")))
                .prices(lattice, unused -> null);
        assertArrayEquals(new double[] {4, 4, 2, 2}, prices.lambda().toArray());
    }
}
