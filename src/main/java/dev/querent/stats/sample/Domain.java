package dev.querent.stats.sample;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Estimand;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole pool or one group of it, as far as an estimate needs it. Items of weight 0 belong to neither. Its columns
 * and auxiliaries have a row for each of its entries, and then for each stand-in.
 *
 * @param size how many items it has in the pool
 * @param entries which of the study's {@link DrawnSample} belong to it
 * @param given those of the user's predictions
 * @param outliers whether some of those are {@link dev.querent.stats.data.Outliers}
 * @param refitted those of the predictions that the models made
 * @param fromFeatures whether the models had features to learn from
 */
public record Domain(
        int size,
        int[] entries,
        StandIns standIns,
        Covariates covariates,
        Population population,
        @Nullable Auxiliaries given,
        boolean outliers,
        @Nullable Auxiliaries refitted,
        boolean fromFeatures,
        @Nullable ControlVariate control)
        implements Serializable {

    /** Its entries that have a label. */
    public LabelledSample sample(Estimand estimand, LabelScale scale, DrawnSample all) {
        int[] kept = IntStream.range(0, entries.length)
                .filter(k -> !Double.isNaN(all.labels()[entries[k]]))
                .toArray();
        int[] others = IntStream.range(0, standIns.counts().length)
                .map(k -> entries.length + k)
                .toArray();
        int[] both =
                IntStream.concat(Arrays.stream(kept), Arrays.stream(others)).toArray();
        Selection selection =
                all.select(Arrays.stream(kept).map(k -> entries[k]).toArray(), size, population.select(kept));
        Outcomes labels = Outcomes.of(Column.gather(all.labels(), selection.entries()));
        double[] weights = new double[both.length];
        Arrays.setAll(weights, i -> i < kept.length ? selection.weights().get(i) : 0);
        Auxiliaries faceValue = faceValue();
        Auxiliaries best = refitted == null ? given : refitted;
        return new LabelledSample(
                estimand,
                scale,
                this,
                all,
                selection,
                new Units(
                        labels,
                        covariates.select(kept),
                        selection.weights(),
                        size,
                        population.effectiveSize(),
                        population.meanWeight()),
                faceValue == null ? null : faceValue.select(kept),
                new LabelledSample.Extended(
                        new Units(
                                Outcomes.of(Arrays.copyOf(labels.values(), both.length)),
                                covariates.select(both),
                                Weights.of(weights),
                                size,
                                population.effectiveSize(),
                                population.meanWeight()),
                        population.select(others),
                        faceValue == null ? null : faceValue.predictions().select(both),
                        best == null ? null : best.select(both),
                        outliers
                                        || given == null
                                        || refitted == null
                                        || estimand.names().isEmpty()
                                ? null
                                : given.select(both),
                        control == null ? null : control.select(both)));
    }

    /** What the paper's estimators subtract: the user's predictions where there are any, else the refitted ones. */
    public @Nullable Auxiliaries faceValue() {
        return given == null ? refitted : given;
    }

    Domain with(Estimand.@Nullable Anchor anchor) {
        return new Domain(
                size,
                entries,
                standIns,
                covariates,
                population,
                given == null ? null : given.with(anchor),
                outliers,
                refitted == null ? null : refitted.with(anchor),
                fromFeatures,
                control);
    }

    /** One of its columns, with a number for each of so many entries of the study; NaN for those of other domains. */
    public double[] byEntry(double[] values, int count) {
        double[] spread = new double[count];
        Arrays.fill(spread, Double.NaN);
        IntStream.range(0, entries.length).forEach(k -> spread[entries[k]] = values[k]);
        return spread;
    }
}
