package dev.querent.stats.learner;

import dev.querent.stats.data.Breakpoints;
import java.util.Arrays;
import java.util.List;

/**
 * A numeric input, cut at its quantiles. Its terms are its value, a linear spline basis and a flag for missing
 * cells. Values beyond those it was made from are clamped, so that no outlier is extrapolated.
 */
public final class NumericVariable implements Variable {
    /** How many values are enough to place the bins. */
    static final int SAMPLE = 2048;

    private static final int MAX_BINS = 32;

    private final Breakpoints breakpoints;
    private final double[] edges;
    private final double[] knots;
    private final double mean;
    private final double deviation;

    private NumericVariable(double[] sorted, int splines) {
        double[] distinct = Breakpoints.distinct(sorted);
        breakpoints = new Breakpoints(distinct.length <= MAX_BINS ? distinct : quantiles(sorted, MAX_BINS));
        edges = breakpoints.points();
        knots = edges.length <= splines ? edges : snapped(quantiles(sorted, splines), breakpoints);
        double sum = 0;
        for (double value : sorted) {
            sum += value / sorted.length;
        }
        mean = sum;
        double range = edges[edges.length - 1] - edges[0];
        double squares = 0;
        for (double value : sorted) {
            squares += (value - mean) / range * ((value - mean) / range) / sorted.length;
        }
        deviation = squares > 0 && range > 0 ? range * Math.sqrt(squares) : 1;
    }

    /** Places the bins and about {@code splines} knots from a sample of the input, in which NaN is ignored. */
    static NumericVariable of(double[] sample, int splines) {
        double[] sorted = Arrays.stream(sample).filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
        return new NumericVariable(sorted.length == 0 ? new double[1] : sorted, splines);
    }

    @Override
    public int bins() {
        return edges.length + 1;
    }

    @Override
    public int terms() {
        return knots.length + 2;
    }

    @Override
    public boolean hasTrend() {
        return true;
    }

    @Override
    public List<Piece> pieces(int bin) {
        if (bin == MISSING) {
            return List.of(new Piece(knots.length + 1, 1, 0));
        }
        if (knots.length < 2) {
            return List.of();
        }
        int left = 0;
        while (left < knots.length - 2 && knots[left + 1] <= edges[bin - 1]) {
            left++;
        }
        double from = standardised(knots[left]);
        double width = standardised(knots[left + 1]) - from;
        Piece trend = new Piece(0, 0, 1);
        // Single-precision values cannot place a cell between knots that nearly coincide.
        if (width < 1e-5) {
            return List.of(trend, new Piece(left + 1, 1, 0));
        }
        return List.of(
                trend,
                new Piece(left + 1, 1 + from / width, -1 / width),
                new Piece(left + 2, -from / width, 1 / width));
    }

    @Override
    public BinnedColumn code(double[] raw) {
        byte[] bins = new byte[raw.length];
        float[] values = new float[raw.length];
        double lowest = edges[0];
        double highest = edges[edges.length - 1];
        for (int i = 0; i < raw.length; i++) {
            if (!Double.isNaN(raw[i])) {
                double value = raw[i] < lowest ? lowest : raw[i] > highest ? highest : raw[i];
                bins[i] = (byte) (breakpoints.floor(value) + 1);
                values[i] = (float) standardised(value);
            }
        }
        return new BinnedColumn(this, bins, values);
    }

    private double standardised(double value) {
        return (value - mean) / deviation;
    }

    private static double[] quantiles(double[] sorted, int count) {
        double[] quantiles = new double[count];
        Arrays.setAll(quantiles, k -> sorted[(int) ((long) k * (sorted.length - 1) / (count - 1))]);
        return quantiles;
    }

    /** Moves each knot down to an edge, so that splines are linear within bins. */
    private static double[] snapped(double[] knots, Breakpoints edges) {
        return Breakpoints.distinct(Arrays.stream(knots)
                .map(knot -> edges.points()[edges.floor(knot)])
                .toArray());
    }
}
