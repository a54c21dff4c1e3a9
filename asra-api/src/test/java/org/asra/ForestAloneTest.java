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

    @Test
    void aCycleIsRefusedWithItsNodes() {
        assertThat(Forest.of(4, new int[] {0, 1}, new int[] {1, 2}).parentRank(3))
                .isEqualTo(-1);
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> Forest.of(4, new int[] {1, 2, 3, 0}, new int[] {2, 3, 1, 1}))
                .satisfies(cycle -> assertThat(cycle.nodes()).containsExactlyInAnyOrder(1, 2, 3));
    }
}
