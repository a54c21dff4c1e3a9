package org.asra.spark;

import static org.asra.spark.Frames.SPARK;
import static org.asra.spark.Frames.noisy;
import static org.asra.spark.Frames.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.asra.InvalidInputException;
import org.asra.engine.Model;
import org.asra.engine.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadDataTest {
    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            "",  quadratic, b,    , 1,        1,  column 'x' has a null
            "",  quadratic, b, 1,   NaN,      1,  column 'y' has NaN
            "",  quadratic, b, 1,   1,        -1, "column 'w' must be finite and at least 0, but has -1.0"
            g,   quadratic, b, NaN, 1,        1,  "in g 'b', column 'x' has NaN"
            g,   quadratic, b, 1,   1,          , "in g 'b', column 'w' has a null"
            g,   absolute,  b, 1,   Infinity, 1,  "in g 'b', column 'y' must be finite"
            g,   binomial,  b, 1,   2,        1,  "in g 'b', column 'y' has 2.0, but the loss binomial needs a y from 0.0 to 1.0"
            g,   quadratic,  , 1,   1,        1,  column 'g' has a null
            """)
    void anErrorNamesTheColumnAndTheGroup(
            String groupCol, String loss, String g, Double x, Double y, Double w, String message) {
        Dataset<Row> rows = Frames.of("a", 1.0, 1.0, 1.0, g, x, y, w);

        assertThatThrownBy(() -> weighted().setGroupCol(groupCol).setLoss(loss).fit(rows))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void skipLeavesOutNullsAndNanButNoNegativeWeight() {
        Dataset<Row> rows = Frames.of(
                "a",
                1.0,
                4.0,
                1.0,
                "a",
                2.0,
                2.0,
                1.0,
                "a",
                null,
                9.0,
                1.0,
                "a",
                3.0,
                Double.NaN,
                1.0,
                "a",
                4.0,
                9.0,
                null,
                null,
                5.0,
                9.0,
                1.0,
                "b",
                1.0,
                1.0,
                0.0);
        AsraRegression estimator = weighted().setGroupCol("g").setHandleInvalid("skip");

        ModelFile file = estimator.fit(rows).modelFile();

        assertThat(file.groups()).containsExactly("a");
        assertThat(file.model().blocks()).containsExactly(new Model.Block(1, 2, 1.5, 3));
        assertThatThrownBy(() -> estimator.fit(Frames.of("a", 1.0, 1.0, -1.0)))
                .hasMessageContaining("column 'w' must be");
    }

    @ParameterizedTest
    @CsvSource({"'', quadratic", "'', absolute", "g, quadratic"})
    void noRowIsAnError(String groupCol, String loss) {
        assertThatThrownBy(() -> weighted().setGroupCol(groupCol).setLoss(loss).fit(Frames.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("there is no row to fit");
    }

    @Test
    void aShortVectorIsNamed() {
        Dataset<Row> rows = new VectorAssembler()
                .setInputCols(new String[] {"x"})
                .setOutputCol("v")
                .transform(noisy(9, 9));

        assertThatThrownBy(
                        () -> weighted().setFeaturesCol("v").setFeatureIndex(1).fit(rows))
                .hasMessage("featureIndex is 1, but column 'v' has a vector of size 1");
    }

    @Test
    void badParametersAreRefusedBeforeAnyJob() {
        Dataset<Row> rows =
                SPARK.range(1).selectExpr("double(raise_error('read')) as x", "1 as y", "1 as w", "array(1) as list");

        Map.of(
                        weighted().setLabelCol("z"), "labelCol: there is no column 'z'; the columns are x, y, w, list",
                        weighted().setWeightCol("list"), "weightCol: column 'list' must hold numbers, not array<int>",
                        weighted().setGroupCol("list"), "groupCol: column 'list' must hold text",
                        weighted().setPredictionCol("Y"), "there is already a column 'Y'",
                        weighted().setLoss("hubber"), "huber",
                        weighted().setLoss("quantile(tau=level)"), "there is no column 'level'",
                        weighted().setOrder("total-variation"), "lambda",
                        weighted().setOrder("unimodal").setIsotonic(false), "set only one of them")
                .forEach((estimator, message) -> assertThatThrownBy(() -> estimator.fit(rows))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(message));
    }
}
