package org.example.asra;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.asra.spi.OrderChecker;
import org.junit.jupiter.api.Test;

class SpacedVariationTest {
    @Test
    void isASoundOrder() {
        assertDoesNotThrow(() -> OrderChecker.check(new SpacedVariation()));
    }
}
