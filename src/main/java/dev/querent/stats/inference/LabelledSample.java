package dev.querent.stats.inference;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The labelled items of a pool, and all that is known of them.
 *
 * @param faceValue the auxiliaries of the paper's estimators
 * @param best those of the calibrated estimator
 * @param alsoGiven those of the user's predictions, where they can serve beside the best
 * @param fromFeatures whether those were learned from features
 * @param corrections see {@link Domain}
 */
record LabelledSample(
        Estimand estimand,
        LabelScale scale,
        Units units,
        SampleDesign design,
        @Nullable Auxiliaries faceValue,
        @Nullable Auxiliaries best,
        @Nullable Auxiliaries alsoGiven,
        boolean fromFeatures,
        @Nullable ControlVariate control,
        Map<Estimator, double[]> corrections) {

    double correction(Estimator estimator, int value) {
        double[] byValue = corrections.get(estimator);
        return byValue == null ? 0 : byValue[value];
    }

    int size() {
        return units.size();
    }

    Weights weights() {
        return units.weights();
    }

    double[] labels() {
        return units.labels().values();
    }

    /** dᵢ = eᵢ·gᵢ/((1 − r·gᵢ)(1 − hᵢ)), the effect on a value of deleting an item with the residual eᵢ and the leverage hᵢ. */
    double[] effects(Linearisation value, double[] residuals) {
        int degree = value.degree();
        double[] effects = new double[size()];
        Arrays.setAll(effects, i -> {
            double share = weights().share(i, degree);
            return residuals[i] * share / (1 - degree * share) / (1 - value.leverage(i));
        });
        return effects;
    }
}
