package dev.querent.stats.estimator;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import org.jspecify.annotations.Nullable;

/** One estimator's result on one sample. What cannot be had is NaN or null. */
final class Finding {
    final Sample sample;
    final Linearisation labels;
    final Estimator estimator;
    final Scope scope;
    final IntervalMethod method;

    /** Null if the statistic has no value on this sample. */
    final @Nullable Fit fit;

    private Finding(Sample sample, Linearisation labels, Estimator estimator, Scope scope, IntervalMethod asked) {
        this.sample = sample;
        this.labels = labels;
        this.estimator = estimator;
        this.scope = scope;
        this.method = estimator == Estimator.UNNORMALIZED_AIPW ? IntervalMethod.WALD : asked;
        Fit found = enoughForValue() && labels.defined() ? Fit.of(estimator, sample, labels) : null;
        this.fit = found != null && Double.isFinite(found.value()) ? found : null;
    }

    static Finding of(Sample sample, EstimateOptions options) {
        Linearisation labels = Linearisation.of(sample.statistic(), sample.items());
        return new Finding(sample, labels, options.estimator(), options.scope(), options.interval());
    }

    /** What another estimator makes of the same sample. */
    Finding by(Estimator other) {
        return other == estimator ? this : new Finding(sample, labels, other, scope, method);
    }

    boolean enoughForValue() {
        return sample.randomLabels() >= sample.statistic().degree();
    }

    boolean enoughForInterval() {
        return wholePool() || sample.randomLabels() > 2 * sample.statistic().degree();
    }

    /** The paper's estimators are left as they are defined, even outside the statistic's range. */
    double value() {
        if (fit == null) {
            return Double.NaN;
        }
        return estimator == Estimator.CALIBRATED_AIPW ? sample.range().clip(fit.value()) : fit.value();
    }

    double standardError() {
        return fit == null || !enoughForInterval()
                ? Double.NaN
                : spread(fit, scope, 0).standardError();
    }

    /** S², the variance of the influence over the pool. */
    double influenceVariance() {
        return sample.weights().meanSquare(labels.influence());
    }

    /** The number of uniformly drawn labels that, used alone, have this estimate's variance over the pool. */
    double effectiveSampleSize() {
        if (sample.census()) {
            return sample.size();
        }
        double variance = fit == null || !enoughForInterval()
                ? 0
                : spread(fit, Scope.POOL, 0).variance();
        return variance > 0 && influenceVariance() > 0
                ? 1 / (variance / influenceVariance() + 1.0 / sample.poolSize())
                : Double.NaN;
    }

    double uniformStandardError() {
        if (fit == null || !enoughForInterval()) {
            return Double.NaN;
        }
        double finite = scope == Scope.POOL ? 1.0 / sample.poolSize() : 0;
        return Math.sqrt(influenceVariance() * (1.0 / sample.randomLabels() - finite));
    }

    Inference infer() {
        if (fit == null || !enoughForInterval()) {
            return new Inference(value(), null, sample.range(), false);
        }
        boolean calibrated = estimator == Estimator.CALIBRATED_AIPW && sample.calibrates();
        if (sample.statistic().isDistributionGap() && !wholePool() && (calibrated || !subtractsPredictions())) {
            SquaredLength length = new CurveGap(sample, labels, calibrated).squaredLength(scope, spread(fit, scope, 0));
            return inference(fit, length.secondOrderVariance(), length.confidence(value()));
        }
        double secondOrder = wholePool()
                ? 0
                : Degeneracy.variance(sample, labels, subtractsPredictions() ? sample.plain() : null, scope);
        // Near degeneracy the influence is mostly noise, so what a regression explains of it is no real gain.
        return inference(calibrated && secondOrder > 0 ? Fit.classical(labels) : fit, secondOrder, null);
    }

    private Inference inference(Fit found, double secondOrder, @Nullable Confidence own) {
        Spread spread = spread(found, scope, secondOrder);
        Floor floor = Floor.of(sample, labels, scope, spread.variance() > 0);
        return new Inference(
                value(), new Uncertainty(spread, floor, wholePool()), sample.range(), secondOrder > 0, own);
    }

    private boolean wholePool() {
        return sample.census() && scope == Scope.POOL;
    }

    private boolean subtractsPredictions() {
        return sample.plain() != null && (estimator == Estimator.AIPW || estimator == Estimator.UNNORMALIZED_AIPW);
    }

    private boolean usesPaperVariance() {
        return method == IntervalMethod.WALD && subtractsPredictions();
    }

    private Spread spread(Fit found, Scope over, double secondOrder) {
        if (sample.census() && over == Scope.POOL) {
            return new Spread(found.noise(), 0, 0, 0, sample.size());
        }
        if (usesPaperVariance()) {
            double variance = PaperVariance.of(sample, requireNonNull(sample.plain()), labels, over);
            return new Spread(variance + found.noise(), 0, 0, 0, sample.randomLabels());
        }
        double population = over == Scope.POOL ? 0 : influenceVariance() / sample.poolSize();
        return Spread.of(
                sample.effects(found.residuals()),
                sample.probabilities(),
                population + found.noise() + secondOrder,
                sample.randomLabels());
    }
}
