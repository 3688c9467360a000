package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation.Correction;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The default estimator: the labels' own value, moved by a {@link Calibration}, within the statistic's range. */
public final class Greg extends Fit {
    /** With fewer drawn labels, a regression adds more error than it removes. */
    private static final int LEAST_LABELS = 20;

    private final @Nullable Calibration calibration;
    private final @Nullable SecondOrder secondOrder;

    private Greg(SampleValue value, Scope scope, @Nullable Calibration calibration, @Nullable SecondOrder secondOrder) {
        super(value, scope, correction(value, calibration, secondOrder));
        this.calibration = calibration;
        this.secondOrder = secondOrder;
    }

    static List<Fit> of(List<SampleValue> values, Scope scope) {
        int drawn = values.stream()
                .filter(value -> value.index() == 0)
                .mapToInt(value -> value.sample().selection().drawn())
                .sum();
        List<SampleValue> calibrated = values.stream()
                .filter(value -> drawn >= LEAST_LABELS && value.calibrates())
                .toList();
        boolean alone =
                values.size() == 1 && values.get(0).sample().estimand().names().isEmpty();
        var shared = Calibration.together(alone ? List.of() : calibrated);
        return values.stream()
                .<Fit>map(value -> {
                    SecondOrder secondOrder = SecondOrder.of(value);
                    Calibration found = alone && !calibrated.isEmpty() ? Calibration.of(value) : shared.get(value);
                    Calibration used = found != null && secondOrder != null ? Calibration.onSplines(value) : found;
                    boolean usable = used != null
                            && Double.isFinite(value.expansion()
                                    .shifted(used.correction(value.expansion()).shift()));
                    return new Greg(value, scope, usable ? used : null, secondOrder);
                })
                .toList();
    }

    private static @Nullable Correction correction(
            SampleValue value, @Nullable Calibration calibration, @Nullable SecondOrder secondOrder) {
        if (calibration == null) {
            return value.hasValue() ? value.expansion().classical() : null;
        }
        return secondOrder == null
                ? calibration.correction(value.expansion())
                : secondOrder.calibrate(
                        value.expansion().influence(),
                        calibration.regressors(),
                        value.sample().selection().relativeWeights());
    }

    /** The fit of another one-number estimand to the same sample, calibrated on the splines alone. */
    public Fit other(Estimand estimand) {
        LabelledSample sample = of().sample();
        var value =
                new SampleValue(sample, 0, estimand.linearise(sample.units()).get(0), of().probed());
        return new Greg(value, scope(), calibration == null ? null : Calibration.onSplines(value), null);
    }

    /** Null where nothing was calibrated. */
    public @Nullable Regressors regressors() {
        return calibration == null ? null : calibration.regressors();
    }

    @Override
    public double value() {
        return of().expansion().range().clip(super.value());
    }

    @Override
    public double[] expected() {
        return IntStream.range(
                        of().sample().size(), of().sample().extended().units().size())
                .mapToDouble(i -> calibration == null
                        ? 0
                        : Column.dot(calibration.regressors().rows()[i], calibration.slopes()))
                .toArray();
    }

    @Override
    public @Nullable SecondOrder secondOrder() {
        return secondOrder;
    }

    /** The influence is then mostly noise, so what a regression explains of it is no real gain. */
    @Override
    ErrorTerms nearDegeneracy() {
        return secondOrder != null
                ? super.nearDegeneracy()
                : errorsOf(of().expansion().classical(), scope()).plus(degenerateVariance());
    }
}
