package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The energy distance as two groups move apart: its intervals, its test, and the fixed-point policy against uniform. */
public final class EnergyExperiment {
    static final int LABELS = 300;
    private static final int POOL = 6000;

    private EnergyExperiment() {}

    /** Tests whether the distance is above 0. */
    static EstimateOptions test(Estimator estimator, Scope scope) {
        return new EstimateOptions(
                estimator, 0.9, scope, IntervalMethod.ADJUSTED, 0.0, Alternative.GREATER, List.of(), false);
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

    /** The argument is the number of trials. */
    public static void main(String[] args) {
        int count = Integer.parseInt(args[0]);
        System.out.println(
                "| First group | Shift | Policy | Coverage | Rejects 0 | Squared error over uniform's |\n|---|---|---|---|---|---|");
        for (double share : new double[] {0.5, 0.15}) {
            for (double shift : new double[] {0, 0.2, 0.8}) {
                Trials uniform = null;
                for (Policy policy : List.of(Scenario.UNIFORM, Scenario.ADAPTIVE)) {
                    Trials trials = scenario(POOL, share, shift, 1, policy)
                            .trials(count, LABELS, test(Estimator.CALIBRATED_AIPW, Scope.POOL));
                    uniform = uniform == null ? trials : uniform;
                    double ratio = trials.meanSquaredError() / uniform.meanSquaredError();
                    System.out.printf(
                            Locale.ROOT,
                            "| %.0f%% | %.1f | %s | %.3f | %.3f | %.2f ± %.2f |%n",
                            100 * share,
                            shift,
                            policy.type().name().toLowerCase(Locale.ROOT),
                            trials.coverage(),
                            trials.share(EnergyExperiment::rejects),
                            ratio,
                            ratio * Math.hypot(trials.relativeError(), uniform.relativeError()));
                }
            }
        }
    }
}
