package dev.querent.stats.inference;

import dev.querent.stats.data.Weights;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.Linearisation.Fit;
import dev.querent.stats.estimand.SquaredNorm;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One estimator's result for one value. What cannot be had is NaN or null. */
final class Estimation {
    final SampleValue of;
    final Estimator estimator;
    final EstimateOptions options;
    /** Null where nothing was calibrated. */
    final @Nullable Regressors regressors;
    /** Null unless the value is a squared length. */
    final @Nullable SecondOrder secondOrder;
    /** Null if the statistic has no value on this sample. */
    final @Nullable Fit fit;

    private final LabelledSample sample;
    private @Nullable Room room;
    private double influenceVariance = Double.NaN;
    private final Map<Scope, Double> variances = new EnumMap<>(Scope.class);
    private final SampleDesign design;
    private final Linearisation labels;

    private Estimation(
            SampleValue of, Estimator estimator, EstimateOptions options, @Nullable Calibration calibration) {
        this.of = of;
        this.estimator = estimator;
        this.options = options;
        sample = of.sample();
        design = sample.design();
        labels = of.labels();
        Auxiliaries subtracted = subtracted();
        SquaredNorm norm = of.hasValue() && subtracted == null ? labels.squaredNorm() : null;
        secondOrder = norm == null
                ? null
                : new SecondOrder(norm, sample.weights(), i -> i < design.drawn() ? design.probabilities()[i] : 1);
        Fit found = of.hasValue() ? labels.classical() : null;
        if (found != null && subtracted != null) {
            found = labels.aipw(
                    subtracted.predictions(), subtracted.pool().get(of.index()), estimator == Estimator.AIPW);
        }
        Regressors used = calibration == null ? null : calibration.regressors();
        if (calibration != null && secondOrder != null) {
            used = Regressors.ofHats(sample, 1);
            found = secondOrder.calibrate(labels.influence(), used, design.relativeWeights());
        } else if (calibration != null) {
            Fit calibrated = calibration.fit(labels);
            boolean usable = Double.isFinite(labels.shifted(calibrated.shift()));
            found = usable ? calibrated : found;
            used = usable ? used : null;
        }
        regressors = used;
        fit = found != null && Double.isFinite(labels.shifted(found.shift())) ? found : null;
    }

    /** Estimates the values of one sample, or one value in each of several groups. */
    static List<Estimation> of(List<SampleValue> values, EstimateOptions options) {
        int drawn = values.stream()
                .filter(value -> value.index() == 0)
                .mapToInt(value -> value.sample().design().drawn())
                .sum();
        List<SampleValue> calibrated =
                options.estimator() == Estimator.CALIBRATED_AIPW && drawn >= Calibration.LEAST_LABELS
                        ? values.stream().filter(SampleValue::calibrates).toList()
                        : List.of();
        var calibrations = new IdentityHashMap<SampleValue, Calibration>();
        if (values.size() == 1 && values.get(0).sample().estimand().names().isEmpty()) {
            calibrated.forEach(value -> calibrations.put(value, Calibration.of(value.sample(), value.labels())));
        } else {
            calibrations.putAll(Calibration.together(calibrated));
        }
        return values.stream()
                .map(value -> new Estimation(value, options.estimator(), options, calibrations.get(value)))
                .toList();
    }

    /** What {@code aipw} or {@code classical} makes of the same sample. */
    Estimation by(Estimator other) {
        return other == estimator ? this : new Estimation(of, other, options, null);
    }

    /** The paper's estimators are left as they are defined, even outside the statistic's range. */
    double value() {
        double value =
                fit == null ? Double.NaN : labels.shifted(fit.shift()) + sample.correction(estimator, of.index());
        return estimator == Estimator.CALIBRATED_AIPW ? labels.range().clip(value) : value;
    }

    double standardError() {
        return standardError(options.scope());
    }

    double standardError(Scope over) {
        return Math.sqrt(variance(over));
    }

    private double variance(Scope over) {
        return variances.computeIfAbsent(
                over,
                scope -> fit == null || !enoughForInterval()
                        ? Double.NaN
                        : errors(fit, scope).variance());
    }

    /** What drawing the pool adds to the variance, at the scope that is asked for. */
    double populationVariance() {
        return fit == null || options.scope() == Scope.POOL
                ? 0
                : design.errors(new double[design.size()], labels.influence(), options.scope())
                        .ofPool();
    }

    /** S², the variance over the pool of an item's influence times its weight in the population. */
    double influenceVariance() {
        if (Double.isNaN(influenceVariance)) {
            double[] weighted = labels.influence().clone();
            for (int i = 0; i < weighted.length; i++) {
                weighted[i] *= Math.sqrt(design.population().weight(i));
            }
            influenceVariance = sample.weights().meanSquare(weighted);
        }
        return influenceVariance;
    }

    Room room() {
        if (room == null) {
            room = Room.of(of, standardError() > 0);
        }
        return room;
    }

    /** This estimate's variance over the pool, as a share of that of one uniformly drawn label. */
    double relativeVariance() {
        double variance = variance(Scope.POOL);
        return design.census()
                ? 0
                : variance > 0 && influenceVariance() > 0 ? variance / influenceVariance() : Double.NaN;
    }

    double uniformStandardError() {
        return fit == null || !enoughForInterval()
                ? Double.NaN
                : Math.sqrt(influenceVariance() * (1.0 / design.randomLabels() - 1.0 / design.poolSize())
                        + populationVariance());
    }

    Inference infer() {
        if (fit == null || !enoughForInterval()) {
            return Inference.withoutErrors(value(), labels.range());
        }
        if (secondOrder != null && !wholePool()) {
            SquaredLength length = secondOrder.squaredLength(
                    options.scope(), errors(fit, options.scope()).moments());
            return inference(fit, length.secondOrderVariance(), length.confidence(value()));
        }
        double degenerate = wholePool() ? 0 : Degeneracy.variance(of, subtracted(), options.scope());
        // Near degeneracy the influence is mostly noise, so what a regression explains of it is no real gain.
        return inference(
                regressors != null && degenerate > 0 ? labels.classical() : fit,
                degenerate,
                estimator == Estimator.CALIBRATED_AIPW && !options.equalTails() ? TurningPoint.confidence(this) : null);
    }

    private Inference inference(Fit found, double degenerate, @Nullable ConfidenceCurve own) {
        ErrorTerms errors = errors(found, options.scope()).plus(paperVariance(options.scope()) >= 0 ? 0 : degenerate);

        return new Inference(
                value(),
                errors,
                wholePool() ? RareEventBound.NONE : bound(found, errors),
                wholePool(),
                labels.range(),
                step -> labels.moved(found.shift(), step),
                degenerate > 0,
                own);
    }

    private RareEventBound bound(Fit found, ErrorTerms errors) {
        double[] effects = sample.effects(labels, found.residuals());
        Weights weights = sample.weights();
        RareEventBound bound = RareEventBound.of(
                room(),
                i -> new RareEventBound.Member(
                        design.count(i),
                        weights.get(i) / weights.total() / design.count(i),
                        design.leftOut(i, options.scope()),
                        effects[i] / design.count(i)));
        return bound.flips() ? bound.reaching(HeaviestItem.move(of, errors)) : bound;
    }

    /** Whether a bounded statistic has no value only for want of some kind of item, such as a positive. */
    boolean rulesNothingOut() {
        return options.method() != IntervalMethod.WALD
                && !design.census()
                && enoughForInterval()
                && !labels.defined()
                && labels.range().finite();
    }

    private boolean enoughForInterval() {
        return wholePool() || design.randomLabels() >= of.labelsForInterval();
    }

    private boolean wholePool() {
        return design.census() && options.scope() == Scope.POOL;
    }

    private @Nullable Auxiliaries subtracted() {
        return estimator.takesFaceValue() && !design.census() ? sample.faceValue() : null;
    }

    /** NaN where it does not apply. */
    private double paperVariance(Scope over) {
        Auxiliaries predictions = sample.faceValue();
        return options.method() == IntervalMethod.WALD
                        && estimator.takesFaceValue()
                        && predictions != null
                        && !design.population().weights().present()
                        && !design.population().clusters().present()
                ? labels.paperVariance(
                        predictions.predictions(), predictions.pool().get(of.index()), over)
                : Double.NaN;
    }

    private ErrorTerms errors(Fit found, Scope over) {
        double paper = design.census() && over == Scope.POOL ? 0 : paperVariance(over);
        return paper >= 0
                ? ErrorTerms.only(paper + found.noise(), design.randomLabels())
                : design.errors(sample.effects(labels, found.residuals()), labels.influence(), over)
                        .plus(found.noise());
    }
}
