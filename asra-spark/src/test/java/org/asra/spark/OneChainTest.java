package org.asra.spark;

import static org.asra.spark.Frames.SPARK;
import static org.asra.spark.Frames.assertSameBlocks;
import static org.asra.spark.Frames.chain;
import static org.asra.spark.Frames.noisy;
import static org.asra.spark.Frames.observed;
import static org.asra.spark.Frames.solve;
import static org.asra.spark.Frames.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.asra.InvalidInputException;
import org.asra.engine.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A chain without groups, against the engine's fit of all its rows at once. */
class OneChainTest {
    @ParameterizedTest
    @CsvSource({
        "quadratic, isotonic, y, 1, 1000000",
        "quadratic, isotonic, y, 17, 1000000",
        "poisson, antitonic, floor(exp(2 - y / 2)), 5, 3000",
        "binomial, Isotonic(), 'if(y > 2, 1, 0)', 5, 40"
    })
    void poolsFarMoreRowsThanItMayHold(String loss, String order, String y, int partitions, int places) {
        Dataset<Row> rows = noisy(50_000, places).selectExpr("x", "double(" + y + ") as y", "w");
        String setting = "spark.sql.shuffle.partitions";
        String usual = SPARK.conf().get(setting);
        SPARK.conf().set(setting, partitions);
        try {
            AsraRegressionModel model =
                    weighted().setLoss(loss).setOrder(order).setMaxInMemory(500).fit(rows);

            assertSameBlocks(model.modelFile().model(), solve(chain(observed(rows), loss, order)));
        } finally {
            SPARK.conf().set(setting, usual);
        }
    }

    @Test
    void takesInfiniteXAndTiesBothZeros() {
        double inf = Double.POSITIVE_INFINITY;
        Dataset<Row> rows = Frames.of(
                "", -inf, 2.0, 5.0, "", -2.0, 1.0, 1.0, "", -1.0, 0.0, 3.0, "", -0.0, 3.0, 1.0, "", 0.0, 5.0, 1.0, "",
                1.0, 9.0, 1.0, "", inf, 7.0, 1.0);

        assertThat(weighted().fit(rows).modelFile().model().blocks())
                .containsExactly(
                        new Model.Block(-inf, -1, -1.25, 11.0 / 9),
                        new Model.Block(0, 0, 0, 4),
                        new Model.Block(1, inf, 1, 8));
    }

    /** At 100 a task refuses, and at 2000 only the three tasks' blocks together are too many. */
    @ParameterizedTest
    @ValueSource(ints = {100, 2000})
    void refusesRowsInOrderPastTheLimit(int most) {
        Dataset<Row> rows = SPARK.range(3000).selectExpr("id as x", "id as y", "1 as w");

        assertThatThrownBy(() -> weighted().setMaxInMemory(most).fit(rows))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("more than " + most + " blocks", "already in order", "maxInMemory");
    }

    @Test
    void keepsRowsInOrderUpToTheLimit() {
        Dataset<Row> rows = SPARK.range(60_000).selectExpr("id as x", "id as y", "1 as w");

        AsraRegressionModel model = weighted().setMaxInMemory(60_000).fit(rows);

        assertThat(model.boundaries().size()).isEqualTo(60_000);
        assertThat(model.predictions()).isEqualTo(model.boundaries());
    }

    @ParameterizedTest
    @CsvSource({"absolute, isotonic", "quadratic, total-variation(lambda=3)"})
    void anyOtherFitNeedsOneExecutor(String loss, String order) {
        Dataset<Row> rows = noisy(1000, 300);
        List<Row> observed = observed(rows);
        AsraRegression estimator = weighted().setLoss(loss).setOrder(order);

        assertThat(estimator
                        .setMaxInMemory(observed.size())
                        .fit(rows)
                        .modelFile()
                        .model())
                .isEqualTo(solve(chain(observed, loss, order)));
        assertThatThrownBy(() -> estimator.setMaxInMemory(observed.size() - 1).fit(rows))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("too large for one executor", loss, order);
    }

    @Test
    void aRetriedTaskChangesNothingAndTheLossKeepsItsDomain() {
        Dataset<Row> rows = noisy(3000, 500).selectExpr("x", "y - 1 as y", "w");
        int before = Unreliable.FAILURES.get();

        Model model = weighted().setLoss("unreliable").fit(rows).modelFile().model();

        assertThat(Unreliable.FAILURES.get() - before).isEqualTo(3);
        assertThat(model.predict(0)).isEqualTo(1);
        assertSameBlocks(model, solve(chain(observed(rows), "unreliable", "isotonic")));
    }
}
