package org.asra.spark;

import static org.asra.spark.Frames.SPARK;
import static org.asra.spark.Frames.column;
import static org.asra.spark.Frames.noisy;
import static org.asra.spark.Frames.predictions;
import static org.asra.spark.Frames.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.ml.regression.IsotonicRegressionModel;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimator in MLlib's place. */
class DropInTest {
    @ParameterizedTest
    @CsvSource({"true, x, w, 100", "false, vector, w, 100", "true, vector, '', 1000000", "false, x, '', 1000000"})
    void predictsAsMllibDoes(boolean rising, String features, String weights, int places) {
        VectorAssembler assembler =
                new VectorAssembler().setInputCols(new String[] {"g", "x"}).setOutputCol("vector");
        Dataset<Row> rows =
                assembler.transform(noisy(3000, places).selectExpr("*", (rising ? "y" : "-y") + " as label"));
        Dataset<Row> asked = assembler.transform(SPARK.range(1400).selectExpr("id", "0 as g", "id / 1000d - 0.2 as x"));

        IsotonicRegressionModel theirs = new IsotonicRegression()
                .setIsotonic(rising)
                .setFeaturesCol(features)
                .setFeatureIndex(1)
                .setWeightCol(weights)
                .fit(rows);
        AsraRegressionModel ours = new AsraRegression()
                .setIsotonic(rising)
                .setFeaturesCol(features)
                .setFeatureIndex(1)
                .setWeightCol(weights)
                .fit(rows);

        assertThat(predictions(ours.transform(asked)))
                .containsExactly(predictions(theirs.transform(asked)), within(1e-9));
        assertThat(ours.transform(asked).schema()).isEqualTo(ours.transformSchema(asked.schema()));
        assertThat(ours.transform(asked).schema().apply("prediction").metadata())
                .isEqualTo(theirs.transform(asked).schema().apply("prediction").metadata());
        assertThat(ours.boundaries().toArray())
                .hasSizeGreaterThan(20)
                .containsExactly(theirs.boundaries().toArray());
        assertThat(ours.predictions().toArray())
                .containsExactly(theirs.predictions().toArray(), within(1e-9));
        assertThat(ours.predict(0.4321)).isCloseTo(theirs.predict(0.4321), within(1e-9));
    }

    @Test
    void hasEachOfMllibsParametersWithItsDefault() {
        IsotonicRegression theirs = new IsotonicRegression();
        AsraRegression ours = new AsraRegression();

        assertThat(theirs.params())
                .hasSize(6)
                .allSatisfy(param -> assertThat(ours.getOrDefault(ours.getParam(param.name())))
                        .isEqualTo(theirs.hasDefault(param) ? theirs.getOrDefault(param) : ""));
    }

    @Test
    void aCrossValidatorFindsThePlantedOrder() {
        AsraRegression estimator = weighted();
        ParamMap[] grid = Stream.of("antitonic", "isotonic")
                .map(order -> new ParamMap().put(estimator.order(), order))
                .toArray(ParamMap[]::new);

        CrossValidatorModel best = new CrossValidator()
                .setEstimator(estimator)
                .setEstimatorParamMaps(grid)
                .setEvaluator(new RegressionEvaluator().setLabelCol("y"))
                .setNumFolds(2)
                .setParallelism(2)
                .fit(noisy(600, 50));

        assertThat(((AsraRegressionModel) best.bestModel()).getOrder()).isEqualTo("isotonic");
        assertThat(best.avgMetrics()[1]).isLessThan(0.9 * best.avgMetrics()[0]);
    }

    @Test
    void takesAnyNumericTypeAndAnyName() {
        Dataset<Row> rows = SPARK.sql("select * from values (1, 3.0, 1f), (2, 1.0, 3f) as t(`a.b`, `y``s`, `group`)");

        AsraRegressionModel model = new AsraRegression()
                .setFeaturesCol("a.b")
                .setLabelCol("y`s")
                .setWeightCol("group")
                .setPredictionCol("p.q")
                .setUnseenGroup("drop")
                .fit(rows);

        assertThat(column(model.transform(rows).collectAsList(), "p.q")).containsExactly(1.5, 1.5);
    }
}
