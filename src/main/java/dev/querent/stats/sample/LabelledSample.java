package dev.querent.stats.sample;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Estimand;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The labelled items of a pool or of a group, and all that is known of them.
 *
 * @param study the entries that they are some of
 * @param faceValue the auxiliaries of the paper's estimators
 */
public record LabelledSample(
        Estimand estimand,
        LabelScale scale,
        Domain domain,
        DrawnSample study,
        Selection selection,
        Units units,
        @Nullable Auxiliaries faceValue,
        Extended extended) {

    /**
     * The labelled items followed by the stand-ins. Those have a weight of 0, so they have an influence and a fitted value
     * like any item, and change nobody else's.
     *
     * @param population that of the stand-ins alone
     * @param faceValue the predictions of the paper's estimators
     * @param best the auxiliaries of the calibrated estimator
     * @param alsoGiven those of the user's predictions, where they can serve beside the best
     */
    public record Extended(
            Units units,
            Population population,
            @Nullable Outcomes faceValue,
            @Nullable Auxiliaries best,
            @Nullable Auxiliaries alsoGiven,
            @Nullable ControlVariate control) {}

    public int size() {
        return units.size();
    }

    public Weights weights() {
        return units.weights();
    }

    /** Each stand-in's probability of having a label. */
    public double[] standInProbabilities() {
        double[] probabilities = domain.standIns().draw().probabilities(study.inclusion());
        Arrays.setAll(probabilities, j -> selection.census() ? 1 : probabilities[j]);
        return probabilities;
    }

    public double[] labels() {
        return units.labels().values();
    }
}
