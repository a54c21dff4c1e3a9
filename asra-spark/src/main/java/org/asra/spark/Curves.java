package org.asra.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** A model's {@link PackedCurve} for each group. Few are sent to the rows; many stay on the executors, and the rows go to them. */
sealed interface Curves extends Serializable permits LocalCurves, SpreadCurves {
    /** With their groups' names, this many blocks make about the 10 MB up to which Spark broadcasts a side of a join. */
    int MOST_LOCAL_BLOCKS = 100_000;

    /** Computes the curves now, so that any error is the caller's, and keeps them. Returns nothing if there are none. */
    static Optional<Curves> of(JavaPairRDD<String, double[]> curves, boolean haveGroups) {
        // Spark frees a persisted RDD once nothing refers to it, which it never does for a cached Dataset.
        SpreadCurves spread = new SpreadCurves(curves.persist(StorageLevel.MEMORY_AND_DISK_SER()));
        long blocks = spread.countBlocks();
        if (haveGroups && blocks > MOST_LOCAL_BLOCKS) {
            return Optional.of(spread);
        }
        Curves local = new LocalCurves(curves.collectAsMap(), haveGroups);
        curves.unpersist(false);
        return blocks == 0 ? Optional.empty() : Optional.of(local);
    }

    boolean haveGroups();

    long countBlocks();

    /** Returns the rows with one more column, of this name. */
    Dataset<Row> predict(Dataset<Row> rows, Column group, Column x, RowPredictor predictor, String name);

    /** Returns the rows of {@link PackedCurve#BLOCKS}. */
    Dataset<Row> blocks(SparkSession spark);

    /** Brings those of these groups that there are to the driver, or all if none is named. */
    LocalCurves collect(List<String> groups, Room room);
}
