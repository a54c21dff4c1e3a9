package org.asra.spark;

import com.google.common.collect.AbstractIterator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.asra.InvalidInputException;
import org.asra.Loss;
import org.asra.NoSolutionException;
import org.asra.NotCertifiedException;
import org.asra.Order;
import org.asra.Problem;
import org.asra.Values;
import org.asra.engine.Model;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Fits the chains in one sorted partition. It changes nothing outside itself, so a task may run any number of times. */
final class Chains {
    private final Question question;
    private final SortedRows rows;
    private final Order order;
    private final Loss quadratic = Question.engine().loss("quadratic");
    private final boolean canPool;
    private final int most;

    /** The loss of all rows, unless it names columns. */
    private final @Nullable Loss shared;

    Chains(Iterator<Row> partition, Question question) {
        this.question = question;
        rows = new SortedRows(partition, question);
        order = Question.engine().order(question.order());
        shared = question.lossColumns().isEmpty() ? Question.engine().loss(question.loss()) : null;
        canPool = question.canPool();
        most = question.room().most();
    }

    /** Returns each group's {@link PackedCurve}, fitting one group at a time. */
    Iterator<Tuple2<String, double[]>> curves() {
        return new AbstractIterator<>() {
            @Override
            protected @Nullable Tuple2<String, double[]> computeNext() {
                if (!rows.hasRow()) {
                    return endOfData();
                }
                String group = rows.group();
                return new Tuple2<>(group, curve(group));
            }
        };
    }

    /** Pools a group's rows, which may be only a stretch of its chain. */
    PooledChain pools(String group) {
        PooledChain pools = new PooledChain(quadratic, order, most);
        while (rows.isIn(group)) {
            double x = rows.x();
            double y = y();
            double weight = rows.weight();
            rows.advance();
            if (rows.isIn(group) && rows.x() == x) {
                addTie(pools, group, x, y, weight);
            } else {
                pools.add(x, y, weight);
            }
        }
        return pools;
    }

    private double[] curve(String group) {
        String place =
                question.hasGroups() ? "in " + question.columns().get(FrameColumns.GROUP) + " '" + group + "', " : "";
        try {
            return canPool && shared != null ? pools(group).curve(shared) : whole(group);
        } catch (InvalidInputException e) {
            throw causedBy(e, new InvalidInputException(place + e.getMessage()));
        } catch (NoSolutionException e) {
            throw causedBy(e, new NoSolutionException(place + e.getMessage()));
        } catch (NotCertifiedException e) {
            throw causedBy(e, new NotCertifiedException(place + e.getMessage()));
        }
    }

    /** Billions of rows may share an x, so they are not kept, and their sums are compensated. */
    private void addTie(PooledChain pools, String group, double x, double firstY, double firstWeight) {
        // Weights count as multiples of the first, so that their scale cannot make a product overflow or vanish.
        DoubleSummaryStatistics sums = new DoubleSummaryStatistics();
        DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
        sums.accept(firstY);
        weights.accept(1);
        double lastY = firstY;
        for (; rows.isIn(group) && rows.x() == x; rows.advance()) {
            double multiple = rows.weight() / firstWeight;
            lastY = y();
            sums.accept(multiple * lastY);
            weights.accept(multiple);
        }
        double mean = sums.getSum() / weights.getSum();
        double weight = weights.getSum() * firstWeight;
        if (!Double.isFinite(mean) || !Double.isFinite(weight)) {
            throw rows.fault(FrameColumns.X, "has rows at " + x + " whose weighted sum overflows");
        }
        // The y of a tie are sorted, and rounding must not take their mean past them, out of the loss's range.
        pools.add(x, Math.max(firstY, Math.min(mean, lastY)), weight);
    }

    /** Fits a group from all its rows at once. */
    private double[] whole(String group) {
        List<DoubleStream.Builder> columns = Stream.generate(DoubleStream::builder)
                .limit(question.columns().size())
                .toList();
        for (int count = 0; rows.isIn(group); count++, rows.advance()) {
            if (count == most) {
                throw question.tooManyRows(most);
            }
            columns.get(FrameColumns.X).add(rows.x());
            columns.get(FrameColumns.Y).add(y());
            columns.get(FrameColumns.WEIGHT).add(rows.weight());
            for (int place = FrameColumns.WEIGHT + 1; place < columns.size(); place++) {
                columns.get(place).add(rows.number(place));
            }
        }
        List<double[]> values =
                columns.stream().map(column -> column.build().toArray()).toList();
        Problem.Builder problem = Problem.chain(
                        values.get(FrameColumns.X), values.get(FrameColumns.Y), shared != null ? shared : quadratic)
                .weights(values.get(FrameColumns.WEIGHT))
                .order(order);
        if (shared == null) {
            problem.losses(Question.engine()
                    .losses(
                            question.loss(),
                            name -> Values.of(values.get(question.columns().lastIndexOf(name)))));
        }
        return PackedCurve.of(Model.of(Question.solve(problem.build())).blocks());
    }

    private double y() {
        double y = rows.y();
        if (shared != null && !shared.observations().contains(y)) {
            throw rows.fault(
                    FrameColumns.Y,
                    "has " + y + ", but the loss " + shared.name() + " needs a y from "
                            + shared.observations().lower() + " to "
                            + shared.observations().upper());
        }
        return y;
    }

    private static RuntimeException causedBy(RuntimeException cause, RuntimeException fault) {
        fault.initCause(cause);
        return fault;
    }
}
