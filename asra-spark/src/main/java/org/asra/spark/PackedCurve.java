package org.asra.spark;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.asra.engine.Model;

/**
 * A {@link Model} in the forms that Spark can move under any serializer: an array of each block's start, end, center and
 * fit, or a row for each block.
 */
final class PackedCurve {
    static final int WIDTH = 4;
    static final StructType BLOCKS =
            StructType.fromDDL("`group` string, `start` double, `end` double, center double, fit double");

    private PackedCurve() {}

    static double[] of(List<Model.Block> blocks) {
        return blocks.stream()
                .flatMapToDouble(block -> DoubleStream.of(block.start(), block.end(), block.center(), block.fit()))
                .toArray();
    }

    static Model model(double[] curve) {
        return Model.of(starts(curve).mapToObj(at -> blockAt(curve, at)).toList());
    }

    /** Returns a curve's rows of {@link #BLOCKS}, one at a time. */
    static Iterator<Row> rows(String group, double[] curve) {
        return starts(curve)
                .mapToObj(at -> RowFactory.create(group, curve[at], curve[at + 1], curve[at + 2], curve[at + 3]))
                .iterator();
    }

    /** Returns the numbers in a row of {@link #BLOCKS}. */
    static double[] block(Row row) {
        return new double[] {number(row, 1), number(row, 2), number(row, 3), number(row, 4)};
    }

    /** Returns the model of one group's {@linkplain #block blocks}, which may come in any order. */
    static Model model(Iterator<double[]> blocks) {
        return Model.of(Streams.stream(blocks)
                .map(block -> blockAt(block, 0))
                .sorted(Comparator.comparingDouble(Model.Block::start))
                .toList());
    }

    private static Model.Block blockAt(double[] curve, int at) {
        return new Model.Block(curve[at], curve[at + 1], curve[at + 2], curve[at + 3]);
    }

    private static double number(Row row, int place) {
        return row.isNullAt(place) ? Double.NaN : row.getDouble(place);
    }

    private static IntStream starts(double[] curve) {
        return IntStream.range(0, curve.length / WIDTH).map(block -> block * WIDTH);
    }
}
