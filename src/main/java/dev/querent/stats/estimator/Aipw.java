package dev.querent.stats.estimator;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Linearisation.Correction;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The estimator of Wang, Huo, Peng and Zou (ICML 2026): U(ŷ) + U_w(y) − U_w(ŷ), which takes predictions at face value. It
 * is left as it is defined, even outside the statistic's range.
 */
final class Aipw extends Fit {
    private final Auxiliaries predictions;
    private final boolean papersVariance;

    private Aipw(
            SampleValue value, Scope scope, Auxiliaries predictions, Correction correction, boolean papersVariance) {
        super(value, scope, correction);
        this.predictions = predictions;
        this.papersVariance = papersVariance;
    }

    /** The paper's own variance serves where it is asked for and defined: with no weights and no clusters. */
    static Fit of(SampleValue value, Scope scope, boolean normalized, boolean papersVariance) {
        Auxiliaries predictions = value.sample().faceValue();
        Selection items = value.sample().selection();
        if (predictions == null || !value.hasValue()) {
            return new Hajek(value, scope);
        }
        return new Aipw(
                value,
                scope,
                predictions,
                items.census()
                        ? value.expansion().classical()
                        : value.expansion()
                                .aipw(
                                        predictions.predictions(),
                                        predictions.pool().get(value.index()),
                                        normalized),
                papersVariance
                        && !items.population().weights().present()
                        && !items.population().clusters().present());
    }

    @Override
    public double[] expected() {
        LabelledSample.Extended all = of().sample().extended();
        double[] influence = of().expansion()
                .influenceOf(all.units().with(requireNonNull(all.faceValue()).withDeviation(0)));
        return Arrays.copyOfRange(influence, of().sample().size(), influence.length);
    }

    @Override
    public @Nullable SecondOrder secondOrder() {
        return subtracted() == null ? SecondOrder.of(of()) : null;
    }

    @Override
    @Nullable
    Auxiliaries subtracted() {
        return of().sample().selection().census() ? null : predictions;
    }

    @Override
    ErrorTerms nearDegeneracy() {
        ErrorTerms errors = errorsOf(requireNonNull(correction()), scope());
        return errors.stages().isEmpty() ? errors : super.nearDegeneracy();
    }

    @Override
    ErrorTerms errorsOf(Correction found, Scope over) {
        double stated = !papersVariance || (subtracted() == null && over == Scope.POOL)
                ? Double.NaN
                : of().expansion()
                        .paperVariance(
                                predictions.predictions(), predictions.pool().get(of().index()), over);
        return stated >= 0 ? ErrorTerms.of().plus(stated + found.noise()) : super.errorsOf(found, over);
    }
}
