package org.asra.spark;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.asra.InvalidInputException;
import org.json4s.JInt;
import org.json4s.JObject;
import org.json4s.JValue;
import scala.Option;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;
import scala.math.BigInt;

/** A saved model: Spark's usual metadata, with our version and the number of blocks, and the blocks in Parquet. */
final class ModelFolder {
    private static final int VERSION = 1;
    private static final String VERSION_FIELD = "asraVersion";
    private static final String BLOCKS_FIELD = "asraBlocks";

    private ModelFolder() {}

    private static String data(String folder) {
        return new Path(folder, "data").toString();
    }

    static final class Writer extends MLWriter {
        private final AsraRegressionModel model;
        private final Curves curves;

        Writer(AsraRegressionModel model, Curves curves) {
            this.model = model;
            this.curves = curves;
        }

        /** Writes the metadata last, so that a folder that was left half written cannot be loaded. */
        @Override
        public void saveImpl(String folder) {
            Dataset<Row> blocks = curves.blocks(sparkSession());
            blocks.write().parquet(data(folder));
            JObject fields = new JObject(CollectionConverters.asScala(
                            List.of(field(VERSION_FIELD, VERSION), field(BLOCKS_FIELD, curves.countBlocks())))
                    .toList());
            DefaultParamsWriter.saveMetadata(model, folder, sparkSession(), Option.apply(fields));
        }

        private static Tuple2<String, JValue> field(String name, long value) {
            return new Tuple2<>(name, new JInt(BigInt.apply(value)));
        }
    }

    static final class Reader extends MLReader<AsraRegressionModel> {
        @Override
        public AsraRegressionModel load(String folder) {
            DefaultParamsReader.Metadata metadata =
                    DefaultParamsReader.loadMetadata(folder, sparkSession(), AsraRegressionModel.class.getName());
            long version = field(metadata, VERSION_FIELD, folder);
            if (version > VERSION) {
                throw new InvalidInputException(folder + " holds a model of version " + version
                        + ", but this release of ASRA reads up to version " + VERSION);
            }
            AsraRegression params = new AsraRegression(metadata.uid());
            metadata.getAndSetParams(params, Option.empty());
            long blocks = field(metadata, BLOCKS_FIELD, folder);
            Curves curves;
            try {
                curves = Fitting.unwrapped(
                        () -> Curves.of(read(folder), !params.getGroupCol().isEmpty())
                                .filter(found -> found.countBlocks() == blocks)
                                .orElseThrow(() -> new InvalidInputException(
                                        "its data do not hold the " + blocks + " blocks that were saved")));
            } catch (InvalidInputException e) {
                InvalidInputException placed = new InvalidInputException(folder + " is damaged: " + e.getMessage());
                placed.initCause(e);
                throw placed;
            }
            AsraRegressionModel model = new AsraRegressionModel(metadata.uid(), curves);
            metadata.getAndSetParams(model, Option.empty());
            return model;
        }

        private JavaPairRDD<String, double[]> read(String folder) {
            return sparkSession()
                    .read()
                    .schema(PackedCurve.BLOCKS)
                    .parquet(data(folder))
                    .javaRDD()
                    .mapToPair(row -> new Tuple2<>(row.getString(0), PackedCurve.block(row)))
                    .groupByKey()
                    .mapValues(blocks ->
                            PackedCurve.of(PackedCurve.model(blocks.iterator()).blocks()));
        }

        private static long field(DefaultParamsReader.Metadata metadata, String name, String folder) {
            if (metadata.metadata() instanceof JObject fields
                    && CollectionConverters.asJava(fields.values()).get(name) instanceof BigInt value) {
                return value.longValue();
            }
            throw new InvalidInputException(folder + " is damaged: its metadata have no " + name);
        }
    }
}
