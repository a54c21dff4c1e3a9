package org.example.asra;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.asra.spi.LossChecker;
import org.junit.jupiter.api.Test;

class LinexTest {
    @Test
    void isASoundLoss() {
        assertDoesNotThrow(() -> LossChecker.check(new Linex()));
    }
}
