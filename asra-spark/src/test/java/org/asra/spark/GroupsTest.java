package org.asra.spark;

import static org.asra.spark.Frames.ENGINE;
import static org.asra.spark.Frames.SPARK;
import static org.asra.spark.Frames.assertSameBlocks;
import static org.asra.spark.Frames.chain;
import static org.asra.spark.Frames.column;
import static org.asra.spark.Frames.noisy;
import static org.asra.spark.Frames.observed;
import static org.asra.spark.Frames.predictions;
import static org.asra.spark.Frames.solve;
import static org.asra.spark.Frames.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.asra.InvalidInputException;
import org.asra.engine.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupsTest {
    @ParameterizedTest
    @CsvSource({
        "quadratic, isotonic",
        "quantile(0.9), antitonic",
        "huber, unimodal",
        "quadratic, total-variation(lambda=cv)",
        "quadratic, segments(blocks=3)"
    })
    void eachGroupGetsTheEnginesFit(String loss, String order) {
        Dataset<Row> rows = noisy(900, 100);

        ModelFile file = weighted()
                .setGroupCol("g")
                .setLoss(loss)
                .setOrder(order)
                .fit(rows)
                .modelFile();

        assertThat(file.groups()).containsExactly("0", "1", "2");
        for (String group : file.groups()) {
            assertSameBlocks(file.model(group), solve(chain(observed(rows.where("g = " + group)), loss, order)));
        }
    }

    @Test
    void aLossMayReadColumns() {
        Dataset<Row> rows = noisy(600, 100).selectExpr("*", "0.1d + id % 7 / 10d as level");
        List<Row> last = observed(rows.where("g = 2"));
        String loss = "quantile(tau=level)";
        AsraRegression estimator = weighted().setGroupCol("g").setLoss(loss);

        assertSameBlocks(
                estimator.fit(rows).modelFile().model("2"),
                solve(chain(last, "absolute", "isotonic")
                        .losses(ENGINE.losses(loss, Map.of("level", column(last, "level"))))));
        assertThatThrownBy(() -> estimator.fit(noisy(60, 10).selectExpr("*", "if(g = 1, 7, 0.5) as level")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("in g '1'", "column 'level'", "7");
    }

    @Test
    void aGroupMayOutgrowMemoryOnlyIfItPools() {
        Dataset<Row> rows = noisy(900, 900).where("g = 1 or id < 30");
        AsraRegression estimator = weighted().setGroupCol("g").setMaxInMemory(100);

        assertSameBlocks(
                estimator.fit(rows).modelFile().model("1"),
                solve(chain(observed(rows.where("g = 1")), "quadratic", "isotonic")));
        assertThatThrownBy(() -> estimator.setLoss("huber").fit(rows))
                .hasMessageStartingWith("in g '1', the chain is too large for one executor");
    }

    @Test
    void neitherRetriesNorTheOrderOfRowsChangeABit() {
        Dataset<Row> rows = noisy(3000, 30);
        AsraRegression estimator = weighted().setGroupCol("g").setLoss("unreliable");
        int before = Unreliable.FAILURES.get();

        ModelFile retried = estimator.fit(rows).modelFile();

        assertThat(Unreliable.FAILURES.get()).isGreaterThan(before);
        assertThat(estimator.fit(rows.repartition(5).sortWithinPartitions("w")).modelFile())
                .isEqualTo(retried);
    }

    /** Each group's curve is y = g + x at x = 0, 1, ..., 49. So 3000 groups are too many blocks for the driver. */
    @ParameterizedTest
    @ValueSource(ints = {4, 3000})
    void predictsAndSavesAlikeWhereverTheCurvesAre(int groups, @TempDir Path folder) throws IOException {
        Dataset<Row> rows =
                SPARK.range(50L * groups).selectExpr("id div 50 as g", "id % 50 as x", "g + x as y", "1 as w");
        Dataset<Row> asked =
                SPARK.sql("select *, array(date'2020-01-02') as `row` from values (0L, 3, 2.5d), (1L, 1, 99d),"
                        + " (2L, -1, 1d), (3L, null, 1d), (4L, 1, null), (5L, 1, double('nan')) as t(id, g, x)");
        String path = folder.resolve("model").toString();
        weighted().setGroupCol("g").setMaxInMemory(1000).fit(rows).save(path);
        AsraRegressionModel model = AsraRegressionModel.load(path);

        Dataset<Row> predicted = model.setUnseenGroup("nan").transform(asked);
        assertThat(predicted.schema()).isEqualTo(model.transformSchema(asked.schema()));
        List<Row> answers = predicted.orderBy("id").collectAsList();
        assertThat(answers)
                .extracting(row -> row.get(4))
                .containsExactly(5.5, 50.0, Double.NaN, null, null, Double.NaN);
        assertThat(answers.get(0).getList(3)).hasToString("[2020-01-02]");
        assertThat(predicted.queryExecution().analyzed().toString().contains("CoGroup"))
                .isEqualTo(groups == 3000);
        assertThat(predictions(model.setUnseenGroup("drop").transform(asked))).containsExactly(5.5, 50);
        assertThatThrownBy(() -> model.setUnseenGroup("error").transform(asked).collectAsList())
                .hasRootCauseInstanceOf(InvalidInputException.class)
                .rootCause()
                .hasMessageStartingWith("the model has no curve for g '-1'");

        assertThat(model.blocks().where("fit = `group` + start").count()).isEqualTo(50L * groups);
        assertThat(model.modelFile("3", "1").groups()).containsExactly("1", "3");
        assertThatThrownBy(() -> model.modelFile("1", "x")).hasMessage("the model has no curve for the group 'x'");
        assertThatThrownBy(() -> model.predict(1)).hasMessageContaining("a curve for each g");
        if (groups == 3000) {
            assertThatThrownBy(model::modelFile).hasMessageContaining("150000 blocks, and the driver may hold 1000");
        }
        assertThatThrownBy(() -> model.setGroupCol("").transform(asked)).hasMessageContaining("needs a groupCol");
    }
}
