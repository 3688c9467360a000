package dev.querent.stats.policy;

import dev.querent.stats.learner.Regression;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.learner.SizeLearner;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns how large each item's error will be, which is its raw score. Where the goal expects a size, only the ratio to that
 * is learned: its noise is about even, so a few large errors do not decide the fit.
 */
final class SizeModel {
    /** Added to expected sizes whose mean is 1, and the least ratio: no item is trusted to be free of error. */
    private static final double FLOOR = 0.2;

    /** The floor and the trimming both flatten the scores. This power gives some of that back, to the well-founded part. */
    private static final double SHARPNESS = 1.25;

    private SizeModel() {}

    /** Regresses the errors' absolute value, or their square and takes the root; empty if they are all 0. */
    static Optional<Signal> fit(StudyData data, Training training, Goal.Errors errors, boolean squared) {
        Signal expected = softened(errors.expected());
        if (expected != null && errors.signals().isEmpty()) {
            return Optional.of(expected.update(SizeModel::sharpened));
        }
        double[] divisors = expected == null ? null : training.examples().gather(expected);
        double[] ratios = new double[training.size()];
        Arrays.setAll(
                ratios,
                i -> Math.pow(Math.abs(errors.errors()[i]) / (divisors == null ? 1 : divisors[i]), squared ? 2 : 1));
        double mean = Arrays.stream(ratios).average().orElse(0);
        if (!(mean > 0 && Double.isFinite(mean))) {
            return Optional.empty();
        }
        Arrays.setAll(ratios, i -> ratios[i] / mean);
        Regression regression = training.examples()
                .on(Stream.concat(errors.signals().stream(), data.uncertainty().stream())
                        .toList());
        Signal sizes = regression.predict(SizeLearner.fit(regression, ratios, data.usesTrees()));
        return Optional.of(
                expected == null
                        ? sizes.update(size -> size < 0 ? 0 : squared ? Math.sqrt(size) : size)
                        : sizes.with(expected, (ratio, size) -> (ratio < FLOOR ? FLOOR : ratio) * sharpened(size)));
    }

    /** Null if the expected sizes tell nothing. */
    private static @Nullable Signal softened(@Nullable Signal expected) {
        double mean =
                expected == null ? 0 : Arrays.stream(expected.pool()).average().orElse(0);
        return expected != null && mean > 0 ? expected.update(size -> size / mean + FLOOR) : null;
    }

    private static double sharpened(double size) {
        return Math.pow(size, SHARPNESS);
    }
}
