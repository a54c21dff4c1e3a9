package org.asra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A forest that is made with no problem around it. */
class ForestAloneTest {
    @Test
    void aChainFollowsXAndKeepsTiesInOrder() {
        Forest chain = Forest.chain(Values.of(3, 1, 3, 2));

        assertThat(IntStream.range(0, 4).map(chain::nodeAt)).containsExactly(1, 3, 0, 2);
        assertThatExceptionOfType(InvalidInputException.class).isThrownBy(() -> Forest.chain(Values.of(1, Double.NaN)));
    }
}
