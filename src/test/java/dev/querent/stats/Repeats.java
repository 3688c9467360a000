package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.spec.EstimateOptions;
import java.util.stream.IntStream;

/** Repeats an experiment on all cores. */
public final class Repeats {
    private Repeats() {}

    /** The seeds are 0, 1, …. */
    public static Performance run(Experiment experiment, int trials, int budget) {
        Scorecard scorecard = new Scorecard(experiment.truth());
        IntStream.range(0, trials)
                .parallel()
                .mapToObj(seed -> experiment.trial(seed, budget))
                .toList()
                .forEach(scorecard::add);
        return scorecard.performance();
    }

    /** The default estimator at 90%, on a pool whose labels are in {@code label}. */
    public static Performance run(Designs design, Frame pool, Frame history, int trials, int budget) {
        return run(
                new Experiment(
                        design.build(), pool, history, "label", Designs.defaultsAt90(EstimateOptions.Scope.POOL)),
                trials,
                budget);
    }
}
