package dev.querent.stats.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A column that a statistic reads, coded as numbers. All but the values describes the whole pool, also in a selection.
 *
 * @param levels what the codes of a {@link Kind#FACTOR} stand for
 * @param shares each level's share of the pool, for a factor
 */
public record Covariate(
        String name, Kind kind, Column values, List<String> levels, double[] shares, double mean, double deviation)
        implements Serializable {
    public enum Kind {
        NUMBER,
        /** Coded as the label's classes are. */
        CLASS,
        /** 1 and −1 for two groups, and 0 for the rest. */
        GROUP_PAIR,
        /** The column's own values, numbered. */
        FACTOR
    }

    public static Covariate of(String name, Kind kind, double[] values) {
        return new Covariate(name, kind, new Column(values), List.of(), new double[0], 0, 1);
    }

    /** With its mean and standard deviation, taken so that neither a far origin nor a huge unit spoils them. */
    public static Covariate measured(String name, double[] values) {
        double shift = 0;
        double largest = 0;
        for (double value : values) {
            shift += (value - values[0]) / values.length;
            largest = Math.max(largest, Math.abs(value - values[0]));
        }
        double mean = values[0] + shift;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) / largest * ((value - mean) / largest);
        }
        double deviation = largest > 0 ? largest * Math.sqrt(squares / values.length) : 0;
        return new Covariate(name, Kind.NUMBER, new Column(values), List.of(), new double[0], mean, deviation);
    }

    public static Covariate factor(String name, Levels levels, Words cells) {
        double[] codes = levels.codes(cells).asDoubleStream().toArray();
        double[] counts = new double[levels.names().size()];
        Arrays.stream(codes).filter(code -> code >= 0).forEach(code -> counts[(int) code]++);
        Arrays.setAll(counts, level -> counts[level] / codes.length);
        return new Covariate(name, Kind.FACTOR, new Column(codes), levels.names(), counts, 0, 1);
    }

    public Covariate with(Column others) {
        return new Covariate(name, kind, others, levels, shares, mean, deviation);
    }
}
