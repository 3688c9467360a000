package dev.querent.stats.inference;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.WildValues;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole pool or one group of it, as far as an estimate needs it.
 *
 * @param size how many items it has in the pool
 * @param entries which of the study's {@link DrawnSample} belong to it; the columns and auxiliaries follow this order
 * @param given those of the user's predictions
 * @param wild whether some of those are {@link WildValues}
 * @param refitted those of the predictions that the models made
 * @param fromFeatures whether the models had features to learn from
 * @param corrections what {@link Thinning} took from each value, by estimator; empty if nothing was thinned
 */
record Domain(
        int size,
        int[] entries,
        Covariates covariates,
        Population population,
        @Nullable Auxiliaries given,
        boolean wild,
        @Nullable Auxiliaries refitted,
        boolean fromFeatures,
        @Nullable ControlVariate control,
        Map<Estimator, double[]> corrections)
        implements Serializable {

    /** Its entries that have a label. */
    LabelledSample sample(Estimand estimand, LabelScale scale, DrawnSample all) {
        int[] kept = IntStream.range(0, entries.length)
                .filter(k -> !Double.isNaN(all.labels()[entries[k]]))
                .toArray();
        SampleDesign design =
                all.design(Arrays.stream(kept).map(k -> entries[k]).toArray(), size, population.select(kept));
        Outcomes labels = Outcomes.of(Column.gather(all.labels(), design.entries()));
        Auxiliaries user = given == null ? null : given.select(kept);
        Auxiliaries best = refitted == null ? user : refitted.select(kept);
        return new LabelledSample(
                estimand,
                scale,
                new Units(labels, covariates.select(kept), design.weights(), size),
                design,
                user == null ? best : user,
                best,
                wild || refitted == null || estimand.names().isEmpty() ? null : user,
                fromFeatures,
                control == null ? null : control.select(kept),
                corrections);
    }

    /** What the paper's estimators subtract: the user's predictions where there are any, else the refitted ones. */
    @Nullable
    Auxiliaries faceValue() {
        return given == null ? refitted : given;
    }

    Domain with(Estimand.@Nullable Anchor anchor) {
        return new Domain(
                size,
                entries,
                covariates,
                population,
                given == null ? null : given.with(anchor),
                wild,
                refitted == null ? null : refitted.with(anchor),
                fromFeatures,
                control,
                corrections);
    }

    /** With only some of the study's entries, given in ascending order, which are numbered anew. */
    Domain keeping(int[] some) {
        int[] kept = IntStream.range(0, entries.length)
                .filter(k -> Arrays.binarySearch(some, entries[k]) >= 0)
                .toArray();
        return new Domain(
                size,
                Arrays.stream(kept)
                        .map(k -> Arrays.binarySearch(some, entries[k]))
                        .toArray(),
                covariates.select(kept),
                population.select(kept),
                given == null ? null : given.select(kept),
                wild,
                refitted == null ? null : refitted.select(kept),
                fromFeatures,
                control == null ? null : control.select(kept),
                corrections);
    }

    Domain corrected(List<Estimation> exact, List<Estimation> rough) {
        var gaps = new HashMap<Estimator, double[]>();
        // The paper's two stand beside an estimate of one number.
        List<Estimator> shown = exact.size() == 1
                ? List.of(Estimator.CALIBRATED_AIPW, Estimator.AIPW, Estimator.CLASSICAL)
                : List.of(Estimator.CALIBRATED_AIPW);
        shown.forEach(estimator -> gaps.put(
                estimator,
                IntStream.range(0, exact.size())
                        .mapToDouble(j -> exact.get(j).by(estimator).value()
                                - rough.get(j).by(estimator).value())
                        .map(gap -> Double.isFinite(gap) ? gap : 0)
                        .toArray()));
        return new Domain(size, entries, covariates, population, given, wild, refitted, fromFeatures, control, gaps);
    }
}
