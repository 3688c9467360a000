package dev.querent.stats.policy;

import dev.querent.stats.learner.Regression;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.learner.SizeLearner;
import dev.querent.stats.learner.Tune;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns how large each item's error will be, which is its raw score. Where the goal expects a size, only the ratio to that
 * is learned: its noise is about even, so a few large errors do not decide the fit.
 */
final class SizeModel {
    private SizeModel() {}

    /** Regresses the errors' absolute value, or their square and takes the root; empty if they are all 0. */
    static Optional<Signal> fit(StudyData data, Training training, Goal.Errors errors, boolean squared) {
        Signal expected = softened(errors.expected());
        double[] divisors = expected == null ? null : training.examples().gather(expected);
        double[] ratios = new double[training.size()];
        Arrays.setAll(ratios, i -> Math.pow(Math.abs(errors.errors()[i]) / (divisors == null ? 1 : divisors[i]), squared ? 2 : 1));
        double mean = Arrays.stream(ratios).average().orElse(0);
        if (!(mean > 0 && Double.isFinite(mean))) {
            return Optional.empty();
        }
        Arrays.setAll(ratios, i -> ratios[i] / mean);
        Regression regression = training.examples().on(Stream.concat(errors.signals().stream(), data.uncertainty().stream()).toList());
        Signal sizes = regression.predict(SizeLearner.fit(regression, ratios, data.usesTrees()));
        double least = expected == null ? 0 : Tune.d("s.least", 0.2);
        sizes.update(ratio -> ratio < least ? least : squared ? Math.sqrt(ratio) : ratio);
        double pw = Tune.d("s.pow", 1), pe = Tune.d("s.pe", 1);
        return Optional.of(expected == null ? sizes : sizes.with(expected, (ratio, size) -> pw == 1 && pe == 1 ? ratio * size : Math.pow(ratio, pw) * Math.pow(size, pe)));
    }

    /** Scales expected sizes to a mean near 1, and keeps them off 0; null if they tell nothing. */
    private static @Nullable Signal softened(@Nullable Signal expected) {
        double mean = expected == null ? 0 : Arrays.stream(expected.pool()).average().orElse(0);
        double floor = Tune.d("s.floor", 0.2);
        return expected != null && mean > 0 ? expected.update(size -> size / mean + floor) : null;
    }
}
