package org.asra.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;

import com.google.common.collect.Iterators;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.CoGroupFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.KeyValueGroupedDataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.asra.InvalidInputException;
import org.asra.engine.Model;

/** Curves that stay on the executors, by group. */
record SpreadCurves(JavaPairRDD<String, double[]> curves) implements Curves {
    @Override
    public long countBlocks() {
        return curves.map(curve -> (long) curve._2().length / PackedCurve.WIDTH).fold(0L, Long::sum);
    }

    @Override
    public boolean haveGroups() {
        return true;
    }

    /** A join would copy a whole curve to each row. A cogroup builds it once, and streams the group's rows past it. */
    @Override
    public Dataset<Row> predict(Dataset<Row> rows, Column group, Column x, RowPredictor predictor, String name) {
        Dataset<Row> asked =
                rows.select(group.as("group"), x.as("x"), struct(col("*")).as("row"));
        StructType answered = new StructType().add(asked.schema().apply("row")).add("prediction", DataTypes.DoubleType);
        CoGroupFunction<String, Row, Row, Row> predict = (key, members, blocks) -> {
            Model model = blocks.hasNext() ? PackedCurve.model(Iterators.transform(blocks, PackedCurve::block)) : null;
            return Iterators.transform(
                    members, row -> RowFactory.create(row.get(2), predictor.predict(key, model, (Double) row.get(1))));
        };
        return byGroup(asked)
                .cogroup(byGroup(blocks(rows.sparkSession())), predict, Encoders.row(answered))
                .select(col("row.*"), FrameColumns.asPrediction(col("prediction"), name));
    }

    @Override
    public Dataset<Row> blocks(SparkSession spark) {
        return spark.createDataFrame(
                curves.flatMap(curve -> PackedCurve.rows(curve._1(), curve._2())), PackedCurve.BLOCKS);
    }

    @Override
    public LocalCurves collect(List<String> groups, Room room) {
        Set<String> wanted = new HashSet<>(groups);
        SpreadCurves taken = new SpreadCurves(curves.filter(curve -> wanted.isEmpty() || wanted.contains(curve._1())));
        long blocks = taken.countBlocks();
        if (blocks > room.most()) {
            throw new InvalidInputException("the curves have " + blocks + " blocks, and the driver may hold "
                    + room.most() + ". Name fewer groups, use blocks(), or " + Room.ADVICE);
        }
        return new LocalCurves(taken.curves.collectAsMap(), true);
    }

    private static KeyValueGroupedDataset<String, Row> byGroup(Dataset<Row> rows) {
        return rows.groupBy(col("group")).as(Encoders.STRING(), Encoders.row(rows.schema()));
    }
}
