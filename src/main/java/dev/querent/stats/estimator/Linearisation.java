package dev.querent.stats.estimator;

import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.statistic.Statistic;
import dev.querent.stats.statistic.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A statistic θ = f(U₁, …, U_C) on some items, with its first-order expansion there. Item i's influence is
 * zᵢ = Σ (∂f/∂U_c)·r_c·(h₁ᵢ − U_c) over the parts c.
 */
record Linearisation(Statistic statistic, List<Projection> parts, Term term) {
    /** A difference this small beside the numbers that made it is rounding error. */
    private static final double ROUNDING = 1e-14;

    static Linearisation of(Statistic statistic, Items items) {
        List<Projection> parts = project(statistic, items);
        return new Linearisation(statistic, parts, statistic.at(means(parts), items.poolSize()));
    }

    /** With fewer items than a part's degree, its mean is NaN. */
    static List<Projection> project(Statistic statistic, Items items) {
        return statistic.parts().stream()
                .map(kernel -> items.size() < kernel.degree()
                        ? new Projection(new double[items.size()], Double.NaN, 0)
                        : kernel.apply(items))
                .toList();
    }

    static double[] means(List<Projection> parts) {
        return parts.stream().mapToDouble(Projection::mean).toArray();
    }

    boolean defined() {
        return term.defined();
    }

    double value() {
        return term.value();
    }

    /** r_c·∂f/∂U_c for each part. */
    double[] slopes() {
        double[] slopes = new double[parts.size()];
        Arrays.setAll(slopes, c -> term.gradient()[c] * statistic.parts().get(c).degree());
        return slopes;
    }

    double[] influence() {
        return centred(parts);
    }

    /** The influence that other projections, such as the predictions', have under these slopes. */
    double[] centred(List<Projection> projections) {
        return combine(projections, means(projections));
    }

    double[] uncentred(List<Projection> projections) {
        return combine(projections, new double[parts.size()]);
    }

    /** The influence, less that of the predictions. */
    double[] influenceBeyond(List<Projection> predicted) {
        double[] residuals = influence();
        double[] explained = centred(predicted);
        Arrays.setAll(residuals, i -> residuals[i] - explained[i]);
        return withoutRounding(residuals, resolution(parts) + resolution(predicted));
    }

    /** The first-order change in θ when the parts move from one set of values to another. */
    double change(double[] from, double[] to) {
        double change = 0;
        for (int c = 0; c < from.length; c++) {
            change += term.gradient()[c] * (to[c] - from[c]);
        }
        return change;
    }

    /** The variance that random sets, in place of all of them, add to θ through these projections. */
    double noise(List<Projection> projections) {
        return IntStream.range(0, parts.size())
                .mapToDouble(
                        c -> Math.pow(term.gradient()[c] * projections.get(c).noise(), 2))
                .sum();
    }

    /** The size under which a combination of these projections is only rounding error. */
    double resolution(List<Projection> projections) {
        double[] slopes = slopes();
        double size = 0;
        for (int c = 0; c < slopes.length; c++) {
            double largest = 0;
            for (double value : projections.get(c).values()) {
                largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            }
            size += Math.abs(slopes[c]) * largest;
        }
        return ROUNDING * size;
    }

    private double[] combine(List<Projection> projections, double[] centres) {
        double[] slopes = slopes();
        double[] sums = new double[projections.get(0).values().length];
        for (int c = 0; c < slopes.length; c++) {
            double[] values = projections.get(c).values();
            for (int i = 0; i < sums.length; i++) {
                sums[i] += slopes[c] * (values[i] - centres[c]);
            }
        }
        return withoutRounding(sums, resolution(projections));
    }

    /** Sets to 0, in place, what would be 0 on paper; it would otherwise pass for a very small variance. */
    private static double[] withoutRounding(double[] values, double resolution) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.abs(values[i]) <= resolution && Double.isFinite(resolution) ? 0 : values[i];
        }
        return values;
    }
}
