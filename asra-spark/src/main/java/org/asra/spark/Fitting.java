package org.asra.spark;

import static org.apache.spark.sql.functions.col;

import com.google.common.base.Throwables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.asra.InvalidInputException;
import org.asra.NoSolutionException;
import org.asra.NotCertifiedException;
import org.asra.engine.Engine;

/** The Spark jobs of a fit. Each shuffles the rows once, and reads them sorted. */
final class Fitting {
    private Fitting() {}

    /** Fits the rows {@linkplain FrameColumns#toFit to fit}. */
    static Curves fit(Dataset<Row> rows, Question question) {
        return unwrapped(() -> {
            if (question.hasGroups()) {
                return eachWhole(rows.repartition(col("group")), question);
            }
            return question.canPool() ? inStretches(rows, question) : onOneExecutor(rows, question);
        });
    }

    /** Runs jobs. If a task fails with one of the engine's errors, that is thrown, and not Spark's report of it. */
    static Curves unwrapped(Supplier<Curves> jobs) {
        try {
            return jobs.get();
        } catch (Exception e) { // SparkException is checked, but Scala does not declare it.
            for (Throwable cause : Throwables.getCausalChain(e)) {
                if (cause instanceof InvalidInputException
                        || cause instanceof NoSolutionException
                        || cause instanceof NotCertifiedException) {
                    throw (RuntimeException) cause;
                }
            }
            throw e;
        }
    }

    /** Gives each task a range of x to pool, and pools their blocks on the driver. Equal x fall in one range. */
    private static Curves inStretches(Dataset<Row> rows, Question question) {
        JavaRDD<double[]> stretches = sorted(rows.repartitionByRange(col("x")))
                .mapPartitions(partition -> List.of(
                                new Chains(partition, question).pools("").pooled())
                        .iterator())
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            long blocks =
                    stretches.map(pooled -> (long) PooledChain.count(pooled)).fold(0L, Long::sum);
            int most = question.room().most();
            if (blocks == 0) {
                throw noRows();
            }
            if (blocks > most) {
                throw PooledChain.tooMany(most);
            }
            Engine engine = Question.engine();
            PooledChain pools = new PooledChain(engine.loss("quadratic"), engine.order(question.order()), most);
            stretches.collect().forEach(pools::addAll);
            return new LocalCurves(Map.of("", pools.curve(engine.loss(question.loss()))), false);
        } finally {
            stretches.unpersist(false);
        }
    }

    /** Counts the rows first, so that a chain that no executor can hold is not sent to one. */
    private static Curves onOneExecutor(Dataset<Row> rows, Question question) {
        int most = JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext())
                .parallelize(List.of(0), 1)
                .map(unused -> question.room().most())
                .first();
        if (rows.count() > most) {
            throw question.tooManyRows(most);
        }
        return eachWhole(rows.repartition(1), question);
    }

    private static Curves eachWhole(Dataset<Row> partitioned, Question question) {
        return Curves.of(
                        sorted(partitioned).mapPartitionsToPair(partition -> new Chains(partition, question).curves()),
                        question.hasGroups())
                .orElseThrow(Fitting::noRows);
    }

    /** Sorts by every column, so that not even rounding depends on the order in which a shuffle delivers ties. */
    private static JavaRDD<Row> sorted(Dataset<Row> partitioned) {
        return partitioned
                .sortWithinPartitions(Arrays.stream(partitioned.columns())
                        .map(FrameColumns::named)
                        .toArray(Column[]::new))
                .javaRDD();
    }

    private static InvalidInputException noRows() {
        return new InvalidInputException(
                "there is no row to fit: the frame is empty, or every row is skipped or has weight 0");
    }
}
