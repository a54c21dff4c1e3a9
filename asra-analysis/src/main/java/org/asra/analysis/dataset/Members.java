package org.asra.analysis.dataset;

import org.asra.Values;
import org.jspecify.annotations.Nullable;

/** The rows of one group, in the order of its nodes. A whole table's take no space. */
public final class Members {
    private final int count;
    private final int @Nullable [] rows;

    /** Stands for every column that the table lacks, which in a small group would otherwise outweigh the data. */
    private final Values blank;

    private Members(int count, int @Nullable [] rows) {
        this.count = count;
        this.rows = rows;
        blank = Values.constant(count, Double.NaN);
    }

    public static Members all(int count) {
        return new Members(count, null);
    }

    public static Members of(int[] rows) {
        return new Members(rows.length, rows);
    }

    public int count() {
        return count;
    }

    public int row(int node) {
        return rows != null ? rows[node] : node;
    }

    public boolean isAll() {
        return rows == null;
    }

    /** Returns these rows' values from a whole column, then NaN for nodes that have no row, up to the size. */
    public Values pick(Values column, int size) {
        if (rows == null && size == column.size()) {
            return column;
        }
        if (isBlank(column)) {
            return size == count ? blank : Values.constant(size, Double.NaN);
        }
        return Values.generate(size, node -> node < count ? column.get(row(node)) : Double.NaN);
    }

    /** Returns whether all of a column's values are missing. */
    public static boolean isBlank(Values column) {
        return column.min() > column.max();
    }
}
