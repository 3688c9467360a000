package dev.querent.stats.ranking;

import dev.querent.stats.Estimate;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Warning;
import dev.querent.stats.estimator.Anytime;
import dev.querent.stats.estimator.Spread;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a fit into an {@link Estimate}. The covariance is the sandwich Σqᵢdᵢdᵢᵀ, where dᵢ is J⁻¹ times the effect on b of
 * deleting item i, plus S²/n for the population.
 */
public final class RankingReport {
    private static final int LABELS_FOR_A_TERM = 15;
    private static final double MANY_SKIPS = 0.1;

    private final RankingFit fit;
    private final EstimateOptions options;
    private final int firstBudget;

    public RankingReport(RankingFit fit, EstimateOptions options, int firstBudget) {
        if (!(options.level() >= 0.5 && options.level() <= 0.999)) {
            throw new InvalidDesignException(
                    "level", "The level is a share from 0.5 to 0.999, such as 0.95, not " + options.level() + ".");
        }
        if (options.interval() == IntervalMethod.GUARANTEED) {
            throw new InvalidDesignException(
                    "interval", "A ranking's coefficients are unbounded, so no interval is guaranteed. Use adjusted.");
        }
        if (options.nullValue() != null || !options.contrast().isEmpty()) {
            throw new InvalidDesignException(
                    options.contrast().isEmpty() ? "nullValue" : "contrast",
                    "A ranking has several coefficients, not one value to test. Read each one's interval instead.");
        }
        this.fit = fit;
        this.options = options;
        this.firstBudget = firstBudget;
    }

    public Estimate estimate(String name) {
        Warning failure = fit.failure(options.estimator());
        double[][] covariance = failure == null ? covariance() : null;
        if (covariance != null
                && !Arrays.stream(covariance).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            failure = new Warning(
                    "undefined", "The numbers are too large to work with. Rescale the columns or the labels.");
        }
        boolean fitted = failure == null;
        List<String> names = fit.names();
        Estimate.Baseline none = new Estimate.Baseline(null, null);
        return new Estimate(
                name,
                options.estimator(),
                options.scope(),
                null,
                null,
                null,
                fit.labels(),
                fit.pending(),
                fit.skipped(),
                fit.pending() > 0,
                fitted ? effectiveSampleSize() : null,
                null,
                new Estimate.Comparison(none, none, none),
                null,
                null,
                null,
                null,
                IntStream.range(0, names.size())
                        .mapToObj(j -> fitted
                                ? coefficient(names.get(j), j)
                                : new Estimate.Coefficient(names.get(j), null, null, null))
                        .toList(),
                fitted ? covariance : null,
                failure == null ? warnings() : List.of(failure));
    }

    private Estimate.Coefficient coefficient(String name, int term) {
        double value = fit.coefficients(options.estimator())[term] + 0.0;
        Spread spread = spread(term, options.scope());
        double alpha = 1 - options.level();
        Bounds bounds = switch (options.interval()) {
            case WALD -> Bounds.around(value, Spread.normalQuantile(alpha) * spread.standardError());
            case ANYTIME -> spread.around(value, Anytime.alpha(alpha, fit.labels(), firstBudget));
            default -> spread.around(value, alpha);
        };
        return new Estimate.Coefficient(
                name,
                value,
                spread.standardError(),
                new Estimate.Interval(bounds.lower(), bounds.upper(), options.level(), options.interval()));
    }

    private Spread spread(int term, Scope scope) {
        return Spread.of(
                fit.effects(options.estimator(), term),
                fit.probabilities(),
                population(term, term, scope),
                fit.labels());
    }

    private double[][] covariance() {
        int size = fit.names().size();
        double[][] covariance = new double[size][size];
        for (int a = 0; a < size; a++) {
            double[] weighted = fit.effects(options.estimator(), a).clone();
            double[] probabilities = fit.probabilities();
            Arrays.setAll(weighted, i -> weighted[i] * (1 - probabilities[i]));
            for (int b = 0; b <= a; b++) {
                covariance[a][b] =
                        Pairs.dot(weighted, fit.effects(options.estimator(), b)) + population(a, b, options.scope());
                covariance[b][a] = covariance[a][b];
            }
        }
        return covariance;
    }

    private double population(int first, int second, Scope scope) {
        return scope == Scope.POOL ? 0 : fit.unitCovariance(first)[second] / fit.poolSize();
    }

    /** By the summed variances of the standardised coefficients. */
    private @Nullable Double effectiveSampleSize() {
        double variance = 0;
        double unit = 0;
        double[] deviations = fit.deviations();
        for (int j = 0; j < deviations.length; j++) {
            variance += spread(j, Scope.POOL).variance() * deviations[j] * deviations[j];
            unit += fit.unitCovariance(j)[j] * deviations[j] * deviations[j];
        }
        return unit > 0 ? 1 / (variance / unit + 1.0 / fit.poolSize()) : null;
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        int wanted = Math.max(30, LABELS_FOR_A_TERM * fit.names().size());
        if (fit.labels() < wanted && fit.labels() + fit.known() < fit.poolSize()) {
            warnings.add(new Warning(
                    "few_labels",
                    "These coefficients rest on few labels, so the intervals may be too narrow. Collect about " + wanted
                            + ", or rank by fewer columns."));
        }
        if (fit.skipped() > MANY_SKIPS * (fit.skipped() + fit.labels())) {
            warnings.add(
                    new Warning(
                            "many_skips",
                            fit.skipped()
                                    + " items were skipped. The fit assumes that they are like the rest; if they are not, it is biased."));
        }
        return warnings;
    }
}
