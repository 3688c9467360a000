package dev.querent.stats.estimator;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.estimand.Linearisation.Correction;
import dev.querent.stats.estimand.Woodruff;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One estimator's result for one value: the estimate, and the sources of its error. What cannot be had is NaN or null. */
public abstract sealed class Fit permits Hajek, Aipw, Greg, Cut {
    private final SampleValue of;
    private final Scope scope;
    private final @Nullable Correction correction;
    private final Map<Scope, ErrorTerms> firstOrder = new EnumMap<>(Scope.class);
    private @Nullable ErrorTerms errors;
    private double degenerate = Double.NaN;

    Fit(SampleValue of, Scope scope, @Nullable Correction correction) {
        this.of = of;
        this.scope = scope;
        this.correction =
                correction != null && Double.isFinite(of.expansion().shifted(correction.shift())) ? correction : null;
    }

    /** Estimates the values of one sample, or one value in each of several groups. */
    public static List<Fit> of(List<SampleValue> values, Estimator estimator, EstimateOptions options) {
        return switch (estimator) {
            case CALIBRATED_AIPW -> Greg.of(values, options.scope());
            case CLASSICAL ->
                values.stream()
                        .<Fit>map(value -> new Hajek(value, options.scope()))
                        .toList();
            case AIPW, UNNORMALIZED_AIPW ->
                values.stream()
                        .map(value -> Aipw.of(
                                value,
                                options.scope(),
                                estimator == Estimator.AIPW,
                                options.method() == IntervalKind.WALD))
                        .toList();
        };
    }

    public SampleValue of() {
        return of;
    }

    public Scope scope() {
        return scope;
    }

    /** Null if the statistic has no value on this sample. */
    public @Nullable Correction correction() {
        return correction;
    }

    public double value() {
        return correction == null ? Double.NaN : of.expansion().shifted(correction.shift());
    }

    /** The influence that the estimator expects of each stand-in, whatever its label is. */
    public abstract double[] expected();

    /** Null unless the value is a squared length. */
    public @Nullable SecondOrder secondOrder() {
        return null;
    }

    /** Whether every item has its label, and nothing else is left to chance. */
    public boolean exact() {
        return of.sample().selection().census()
                && scope == Scope.POOL
                && !of.sample().study().isSecondPhase();
    }

    public boolean enoughForInterval() {
        return exact() || of.sample().selection().randomLabels() >= of.labelsForInterval();
    }

    /** The variance of the first-order term. */
    public double variance(Scope over) {
        return correction == null || !enoughForInterval()
                ? Double.NaN
                : firstOrder(over).variance();
    }

    /** Null if there is no value, or there are too few labels to tell. */
    public @Nullable ErrorTerms errors() {
        if (errors == null && correction != null && enoughForInterval()) {
            errors = degenerateVariance() > 0 ? nearDegeneracy() : firstOrder(scope);
        }
        return errors;
    }

    /** What the second-order term adds to the variance, where the first nearly vanishes; otherwise 0. */
    public double degenerateVariance() {
        if (Double.isNaN(degenerate)) {
            SecondOrder terms = secondOrder();
            degenerate = exact()
                    ? 0
                    : terms == null
                            ? Degeneracy.variance(of, subtracted(), scope)
                            : terms.variance(scope, variance(scope));
        }
        return degenerate;
    }

    /** For a quantile: the fit of the distribution function at one of its sample's labels. */
    public Fit at(Woodruff quantile, int place) {
        return Cut.of(this, quantile, place);
    }

    /** What drawing the pool, or a review's first phase, adds to the variance, at the scope that is asked for. */
    public double populationVariance() {
        return populationVariance(scope);
    }

    public double populationVariance(Scope over) {
        return correction == null || (over == Scope.POOL && !of.sample().study().isSecondPhase())
                ? 0
                : of.errors(new double[of.sample().size()], over).variance();
    }

    /** The variance over what it would be if the items had come one by one; at least 1. */
    public double clusterEffect() {
        double[] effects = of.deletions(requireNonNull(correction).residuals());
        double[] probabilities = of.sample().selection().probabilities();
        double single = IntStream.range(0, effects.length)
                .mapToDouble(i -> (scope == Scope.POOL ? 1 - probabilities[i] : 1) * effects[i] * effects[i])
                .sum();
        return single > 0 && Double.isFinite(firstOrder(scope).clusters()) ? Math.max(1, variance(scope) / single) : 1;
    }

    /** The predictions that it takes at face value, if any. */
    @Nullable
    Auxiliaries subtracted() {
        return null;
    }

    ErrorTerms nearDegeneracy() {
        return firstOrder(scope).plus(degenerate);
    }

    ErrorTerms errorsOf(Correction found, Scope over) {
        return of.errors(found.residuals(), over).plus(found.noise());
    }

    private ErrorTerms firstOrder(Scope over) {
        return firstOrder.computeIfAbsent(over, key -> errorsOf(requireNonNull(correction), over));
    }
}
