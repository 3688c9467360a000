package dev.querent.stats.data;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One number for each item. It is sorted at most once, on demand, and threads may share it. */
public final class Column implements Serializable {
    private static final long serialVersionUID = 1;

    /** Stands for a column that a statistic does not have. */
    public static final Column NONE = new Column(new double[0]);

    private final double[] values;
    private transient @Nullable SortOrder sortOrder;

    public Column(double[] values) {
        this.values = values;
    }

    public static double[] gather(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }

    public static double[][] gather(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> gather(column, rows)).toArray(double[][]::new);
    }

    /** The array itself, which callers must not change. */
    public double[] values() {
        return values;
    }

    public double get(int item) {
        return values[item];
    }

    public boolean present() {
        return values.length > 0;
    }

    public Column select(int[] rows) {
        return present() ? new Column(gather(values, rows)) : NONE;
    }

    public synchronized SortOrder sortOrder() {
        if (sortOrder == null) {
            sortOrder = SortOrder.of(values);
        }
        return sortOrder;
    }

    public static double[] join(double[]... parts) {
        var joined = DoubleBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(joined::put);
        return joined.array();
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** first + factor·second. */
    public static double[] plus(double[] first, double factor, double[] second) {
        double[] sum = new double[first.length];
        Arrays.setAll(sum, i -> first[i] + factor * second[i]);
        return sum;
    }

    public static double[] times(double factor, double[] values) {
        double[] products = new double[values.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = factor * values[i];
        }
        return products;
    }

    public static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
