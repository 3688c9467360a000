package dev.querent.stats.estimand;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * θ = f(U₁, …, U_C) on some units, expanded by Hájek's projection. Unit i's influence is zᵢ = Σ (∂f/∂U_c)·r_c·(h₁ᵢ − U_c) over the
 * parts c (Wang, Huo, Peng and Zou, "Learning U-Statistics with Active Inference", ICML 2026).
 */
final class HajekProjection implements Linearisation {
    /** A difference this small beside the numbers that made it is rounding error. */
    private static final double ROUNDING = 1e-14;

    private final UStatistic statistic;
    private final Units units;
    private final boolean alone;
    private final List<Projection> parts;
    private final DualNumber theta;
    private final double[] slopes;
    private double @Nullable [] influence;

    /** The paper gives no covariance, so its variance serves only a value that stands {@code alone}. */
    HajekProjection(UStatistic statistic, Units units, boolean alone) {
        this.statistic = statistic;
        this.units = units;
        this.alone = alone;
        parts = statistic.project(units);
        theta = statistic.at(means(parts), units);
        slopes = new double[parts.size()];
        Arrays.setAll(
                slopes, c -> theta.gradient()[c] * statistic.parts().get(c).degree());
    }

    @Override
    public double value() {
        return theta.defined() ? theta.value() : Double.NaN;
    }

    @Override
    public Warning whyUndefined() {
        return Warning.of(
                "undefined",
                "The statistic has no value, because %s.%s",
                statistic.whenUndefined(),
                units.size() == units.poolSize() ? "" : " More labels may change that.");
    }

    @Override
    public double[] influence() {
        if (influence == null) {
            influence = combine(parts, means(parts));
        }
        return influence;
    }

    @Override
    public boolean flat() {
        return Arrays.stream(slopes).allMatch(slope -> slope == 0);
    }

    @Override
    public double[] influenceOf(Units others) {
        List<Projection> projections = statistic.project(others);
        return combine(projections, means(projections));
    }

    @Override
    public double[] influenceBeyond(Units predicted) {
        return beyond(statistic.project(predicted), 0);
    }

    private double[] beyond(List<Projection> predicted, double offset) {
        double[] residuals = Column.plus(influence(), -1, combine(predicted, means(predicted)));
        Arrays.setAll(residuals, i -> residuals[i] + offset);
        return withoutRounding(residuals, resolution(parts) + resolution(predicted));
    }

    @Override
    public double[] exposureOf(Units some) {
        double[] exposure = Linearisation.super.exposureOf(some);
        double[] divisor = theta.divisor();
        for (int c = 0; divisor != null && c < divisor.length; c++) {
            Kernel kernel = statistic.parts().get(c);
            if (divisor[c] != 0) {
                Projection part = some.equals(units) ? parts.get(c) : kernel.apply(some);
                double slope = divisor[c] * kernel.degree();
                Arrays.setAll(exposure, i -> exposure[i] + slope * (part.values()[i] - part.mean()));
            }
        }
        Arrays.setAll(exposure, i -> Math.max(0, exposure[i]));
        return exposure;
    }

    @Override
    public int degree() {
        return statistic.degree();
    }

    @Override
    public Bounds range() {
        return statistic.range(units);
    }

    @Override
    public double unit() {
        return statistic.factor(units);
    }

    @Override
    public UStatistic kernels() {
        return statistic;
    }

    @Override
    public @Nullable SquaredNorm squaredNorm() {
        return statistic.squaredNorm().apply(units);
    }

    @Override
    public Correction classical() {
        return new Correction(0, influence(), noise(parts));
    }

    /** The constants are the projections' covariance matrix, then each part's total weight of sets. */
    @Override
    public PoolFit ofPool() {
        int count = parts.size();
        double[][] constants = new double[count + 1][count];
        List<Projection> kept = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            Projection part = parts.get(c);
            int degree = statistic.parts().get(c).degree();
            for (int d = 0; d <= c; d++) {
                constants[c][d] = covariance(part, parts.get(d));
                constants[d][c] = constants[c][d];
            }
            constants[count][c] = units.weights().sets(degree);
            kept.add(degree > 1 ? part : new Projection(new double[0], part.mean(), part.noise()));
        }
        return new PoolFit(theta.value(), kept, constants, null);
    }

    @Override
    public @Nullable Auxiliary auxiliary(Units predictions, PoolFit pool) {
        List<Projection> predicted = statistic.project(predictions);
        double[] own = combine(predicted, means(predicted));
        double poolVariance = 0;
        for (int c = 0; c < slopes.length; c++) {
            poolVariance += slopes[c] * Column.dot(slopes, pool.constants()[c]);
        }
        double gap = Column.dot(theta.gradient(), Column.plus(means(pool.parts()), -1, means(predicted)));
        return Math.sqrt(2 * Math.max(predictions.weights().meanSquare(own), poolVariance))
                        > 1e3 * resolution(predicted)
                ? new Auxiliary(own, gap, poolVariance, noise(predicted) + noise(pool.parts()))
                : null;
    }

    /** U(ŷ) + U_w(y) − U_w(ŷ) for each part. Unnormalized, the sets' weights are divided by the pool's, not by their sum. */
    @Override
    public Correction aipw(Outcomes predictions, PoolFit pool, boolean normalized) {
        List<Projection> predicted = statistic.project(units.with(predictions));
        double[] corrections = Column.plus(means(parts), -1, means(predicted));
        double[] corrected = means(pool.parts());
        for (int c = 0; c < corrected.length; c++) {
            double sets = units.weights().sets(statistic.parts().get(c).degree());
            corrected[c] += (normalized ? 1 : sets / pool.constants()[corrected.length][c]) * corrections[c];
        }
        // Without normalizing, the weights' total varies too, so the residuals are not centred.
        double offset = normalized || alone ? 0 : Column.dot(slopes, corrections);
        return new Correction(
                statistic.at(corrected, units).value() - value(),
                beyond(predicted, offset),
                noise(parts) + noise(predicted) + noise(pool.parts()));
    }

    /**
     * (V₁ + V₂)/n. V₁ = r²·(Σwh₁²/n − (Σwh₁/n)²) comes of drawing the pool, and V₂ = (r²/n)·Σw(w − 1)(h₁ − h₁^μ)² of drawing the
     * sample.
     */
    @Override
    public double paperVariance(Outcomes predictions, PoolFit pool, Scope scope) {
        if (!alone) {
            return Double.NaN;
        }
        List<Projection> predicted = IntStream.range(0, slopes.length)
                .mapToObj(c -> statistic.parts().get(c).degree() > 1
                        ? pool.parts().get(c)
                        : statistic.parts().get(c).apply(units.with(predictions)))
                .toList();
        double[] own = combine(parts, new double[slopes.length]);
        double[] differences = Column.plus(own, -1, combine(predicted, new double[slopes.length]));
        double n = units.poolSize();
        double sum = 0;
        double squares = 0;
        double sampling = 0;
        for (int i = 0; i < own.length; i++) {
            double weight = units.weights().get(i);
            sum += weight * own[i] / n;
            squares += weight * own[i] * own[i] / n;
            sampling += weight * (weight - 1) * differences[i] * differences[i] / n;
        }
        return (sampling + (scope == Scope.POOL ? 0 : Math.max(0, squares - sum * sum))) / n;
    }

    private static double[] means(List<Projection> projections) {
        return projections.stream().mapToDouble(Projection::mean).toArray();
    }

    private double covariance(Projection first, Projection second) {
        double sum = 0;
        for (int i = 0; i < units.size(); i++) {
            sum += units.weights().get(i) * (first.values()[i] - first.mean()) * (second.values()[i] - second.mean());
        }
        return sum / units.weights().total();
    }

    private double noise(List<Projection> projections) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(
                        c -> Math.pow(theta.gradient()[c] * projections.get(c).noise(), 2))
                .sum();
    }

    /** The size under which a combination of these projections is only rounding error. */
    private double resolution(List<Projection> projections) {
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
