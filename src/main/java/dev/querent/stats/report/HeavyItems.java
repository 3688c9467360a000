package dev.querent.stats.report;

import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Population;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.List;

/**
 * Whether a design leaves a value to a few heavy items. An item of the weight w and the probability π adds w²(1 − π)/π to the
 * variance for the pool, and w²/π to that for the population, whatever the sample shows. The interval allows for such items on
 * average, but a pool whose few happen to have unusual labels is missed too often.
 */
final class HeavyItems {
    /** So many times the pool's mean weight. */
    private static final double HEAVY = 10;

    /** With so many labels among them, they speak for themselves. */
    private static final double ENOUGH = 30;

    private HeavyItems() {}

    static List<Warning> warnings(LabelledSample sample, Scope scope) {
        Population standIns = sample.extended().population();
        if (!standIns.weights().present()) {
            return List.of();
        }
        double[] counts = sample.domain().standIns().counts();
        double[] probabilities = sample.standInProbabilities();
        double heavy = 0;
        double others = 0;
        double labels = 0;
        for (int j = 0; j < counts.length; j++) {
            double weight = standIns.weight(j);
            double leftOut = scope == Scope.POOL ? 1 - probabilities[j] : 1;
            double variance = counts[j] * weight * weight * leftOut / Math.max(1e-100, probabilities[j]);
            if (weight >= HEAVY) {
                heavy += variance;
                labels += counts[j] * probabilities[j];
            } else {
                others += variance;
            }
        }
        return heavy > others && labels < ENOUGH
                ? List.of(Warning.of(
                        "heavy_items",
                        "A few items weigh so much that they cause most of the uncertainty. If their labels are unusual, the interval may be too narrow. %s",
                        scope == Scope.POOL
                                ? "Collect more labels under the default policy, which favours heavy items, and label any that were skipped."
                                : "Add items to the pool, or ask about the pool's own items."))
                : List.of();
    }
}
