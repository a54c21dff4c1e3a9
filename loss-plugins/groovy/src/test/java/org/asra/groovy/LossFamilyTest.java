package org.asra.groovy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.asra.Loss;
import org.asra.Values;
import org.asra.internal.rows.RowLossPlugin;
import org.asra.spi.Arguments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossFamilyTest {
    private static final Values COLUMN = Values.of(0.5, 3, 1, 0.25, 4, 3);
    private static final String SLOPE = "; derivative { x, y -> a * b * (x - y) }";

    /** The braces count their runs, and each row's loss shows the count through its observations. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            1 # assert a > 0; value { x, y -> a * x + b }
            1 # def k = 2; def c = k * log(a); double d = c + b; value { x, y -> c * x + d }
            1 # def z = { x -> x + a }; def f = { x, y -> z(x) }; value f; kinks { y -> y + a }
            1 # domain(-a, a + b); value { x, y -> x }; inverse { t, y -> t / a }
            2 # if (a < 1) { value { x, y -> a } } else { def c = -a; value { x, y -> c } }
            1 # if (a < 0) throw new IllegalArgumentException('no'); value { x, y -> a }
            5 # def c = [a, b].sum(); value { x, y -> c }
            5 # int c = a; value { x, y -> c }
            5 # def c = 1.0; c = a; value { x, y -> c }
            5 # def c = delegate.a; value { x, y -> c }
            5 # def make = { -> def c = a; return { x, y -> c } }; value make()
            5 # value { x, y -> [x, a].max() }
            """)
    void eachRowGetsTheLossOfItsValues(int runs, String braces) {
        RowLossPlugin plugin = define("observations 0, ++runs; " + braces + SLOPE);
        IntFunction<Loss> byRow = byRow(plugin, COLUMN);
        List<Loss> losses = IntStream.range(0, COLUMN.size()).mapToObj(byRow).toList();
        assertThat(losses.stream().map(Loss::observations).distinct()).hasSize(runs);
        for (int row = 0; row < COLUMN.size(); row++) {
            Loss alone = plugin.create(Arguments.of(plugin.parameters(), Map.of("a", "" + COLUMN.get(row))));
            assertThat(figures(losses.get(row))).isEqualTo(figures(alone));
        }
    }

    @Test
    void aRowThatFailsAnAssertGetsItsMessage() {
        IntFunction<Loss> losses = byRow(define("assert a < 4 : 'too big'; value { x, y -> x }" + SLOPE), COLUMN);
        assertThat(losses.apply(0).derivative(1, 0)).isEqualTo(1);
        assertThatThrownBy(() -> losses.apply(4)).hasMessageContaining("too big");
    }

    @Test
    void aKinkInSomeRowsIsNotClaimedAway() {
        RowLossPlugin plugin = define(
                "value { x, y -> a * abs(x - y) + (x - y)**2 }; derivative { x, y -> (x < y ? -a : a) + 2 * (x - y) }");
        assertThat(byRow(plugin, Values.of(0, 0)).apply(0).isDifferentiable()).isTrue();
        assertThat(byRow(plugin, Values.of(0, 1)).apply(1).isDifferentiable()).isFalse();
    }

    private static List<Object> figures(Loss loss) {
        return List.of(loss.value(0.1, 2), loss.derivative(0.1, 2), loss.inverse(0.1, 2), loss.domain());
    }

    private static RowLossPlugin define(String braces) {
        return (RowLossPlugin) GroovyLosses.plugins("runs = 0; defineLoss('f', a: 1, b: 2) { " + braces + " }")
                .get(0);
    }

    private static IntFunction<Loss> byRow(RowLossPlugin plugin, Values column) {
        return plugin.createByRow(Arguments.of(plugin.parameters(), Map.of("a", "column")), Map.of("a", column));
    }
}
