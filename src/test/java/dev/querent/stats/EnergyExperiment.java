package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import java.util.List;
import java.util.Random;

/** The energy distance of two groups that move apart. */
final class EnergyExperiment {
    private EnergyExperiment() {}

    /** Tests whether the distance is above 0. */
    static EstimateOptions test(Estimator estimator, Scope scope) {
        return new EstimateOptions(
                estimator, 0.9, scope, IntervalKind.ADJUSTED, 0.0, Alternative.GREATER, List.of(), false);
    }

    static boolean rejects(Estimate estimate) {
        return estimate.test().pValue() != null && estimate.test().pValue() <= 0.05;
    }

    /** Labels whose error grows with the prediction; a share of the items is in the first group, whose labels are shifted. */
    static Scenario scenario(int size, double share, double shift, long seed, Policy policy) {
        Random random = new Random(-seed);
        double[] group = TraitPool.numbers(size, i -> random.nextDouble() < share ? 1 : 0);
        double[] seen = TraitPool.numbers(size, i -> random.nextGaussian());
        double[] labels = TraitPool.numbers(
                size, i -> seen[i] + 0.5 * Math.exp(0.6 * seen[i]) * random.nextGaussian() + shift * group[i]);
        ArrayFrame pool = FrameBuilder.of(size)
                .numbers("prediction", seen)
                .numbers("group", group)
                .numbers("priority", TraitPool.numbers(size, i -> Math.exp(0.4 * seen[i])))
                .build();
        return new Scenario(
                pool,
                LabelScale.NUMBER,
                labels,
                Scenario.spec("{'type': 'energy_distance', 'column': 'group', 'groups': ['1', '0']}"),
                policy);
    }
}
