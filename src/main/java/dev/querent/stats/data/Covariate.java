package dev.querent.stats.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A column that a statistic reads, coded as numbers. All but the values describes the whole pool, also in a selection.
 *
 * @param levels what the codes of a {@link Kind#FACTOR} stand for
 * @param shares each level's share of the pool, for a factor; for classes, each class's and then that of the cells that are none
 * @param range for a score, its least and greatest value
 * @param bands for a score, the parts that a curve cuts it into
 */
public record Covariate(
        String name,
        Kind kind,
        Column values,
        List<String> levels,
        double[] shares,
        double mean,
        double deviation,
        Bounds range,
        List<Band> bands)
        implements Serializable {
    public enum Kind {
        NUMBER,
        /** Coded as the label's classes are. The next code stands for a cell that is none of them. */
        CLASS,
        /** 1 and −1 for two groups, and 0 for the rest. */
        GROUP_PAIR,
        /** The column's own values, numbered. */
        FACTOR
    }

    public static Covariate of(String name, Kind kind, double[] values) {
        return new Covariate(name, kind, new Column(values), List.of(), new double[0], 0, 1, Bounds.NONE, List.of());
    }

    /** Scores of any items, described by those of the {@code pool}. */
    public static Covariate score(String name, double[] values, double[] pool, List<Band> bands) {
        DoubleSummaryStatistics ends = Arrays.stream(pool).summaryStatistics();
        return new Covariate(
                name,
                Kind.NUMBER,
                new Column(values),
                List.of(),
                new double[0],
                0,
                1,
                new Bounds(ends.getMin(), ends.getMax()),
                bands);
    }

    /** Answers of any items, described by those of the {@code pool}. */
    public static Covariate answers(String name, double[] codes, double[] pool, int classes) {
        return new Covariate(
                name,
                Kind.CLASS,
                new Column(codes),
                List.of(),
                shares(pool, classes + 1),
                0,
                1,
                Bounds.NONE,
                List.of());
    }

    /** For classes: how many codes the pool's cells need. */
    public int codes(int classes) {
        return shares.length > classes && shares[classes] > 0 ? classes + 1 : classes;
    }

    private static double[] shares(double[] codes, int count) {
        double[] counts = new double[count];
        Arrays.stream(codes).filter(code -> code >= 0).forEach(code -> counts[(int) code]++);
        Arrays.setAll(counts, level -> counts[level] / codes.length);
        return counts;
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
        return new Covariate(
                name,
                Kind.NUMBER,
                new Column(values),
                List.of(),
                new double[0],
                mean,
                deviation,
                Bounds.NONE,
                List.of());
    }

    public static Covariate factor(String name, Levels levels, Words cells) {
        double[] codes = levels.codes(cells).asDoubleStream().toArray();
        return new Covariate(
                name,
                Kind.FACTOR,
                new Column(codes),
                levels.names(),
                shares(codes, levels.names().size()),
                0,
                1,
                Bounds.NONE,
                List.of());
    }

    public Covariate with(Column others) {
        return new Covariate(name, kind, others, levels, shares, mean, deviation, range, bands);
    }
}
