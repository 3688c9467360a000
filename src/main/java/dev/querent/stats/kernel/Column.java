package dev.querent.stats.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One number for each item. It is sorted at most once, on demand, and threads may share it. */
public final class Column {
    /** Stands for a column that a statistic does not have. */
    public static final Column NONE = new Column(new double[0]);

    private final double[] values;
    private @Nullable Ranking ranking;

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

    public synchronized Ranking ranking() {
        if (ranking == null) {
            ranking = Ranking.of(values);
        }
        return ranking;
    }
}
