package dev.querent.stats.policy;

import dev.querent.stats.data.Column;
import dev.querent.stats.learner.CrossFit;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.learner.SizeLearner;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns how large each item's error will be, which gives its raw score. Where the goal expects a size, only the ratio to that
 * is learned: its noise is about even, so a few large errors do not decide the fit.
 */
final class SizeModel {
    /** Added to expected sizes whose mean is 1 before dividing by them, and the least ratio. */
    private static final double FLOOR = 0.2;

    /** The share of the mean score that trimming gives every item, at the default τ. */
    private static final double TRIMMED = 0.3;

    private static final double FULL_TRUST_AT = 1500;

    private static final int STEPS = 8;

    private SizeModel() {}

    /** Regresses the errors' absolute value, or their square and takes the root; empty if they are all 0. */
    static Optional<Signal> fit(StudyData data, Training training, Errors errors, boolean squared, boolean trees) {
        Signal expected = relative(errors.expected());
        if (expected != null && errors.signals().isEmpty()) {
            return Optional.of(beforeTrimming(data, expected, errors.leverage()));
        }
        double[] divisors = expected == null ? null : training.examples().gather(expected);
        double[] ratios = new double[training.size()];
        Arrays.setAll(
                ratios,
                i -> Math.pow(
                        Math.abs(errors.errors()[i]) / (divisors == null ? 1 : divisors[i] + FLOOR), squared ? 2 : 1));
        double mean = Arrays.stream(ratios).average().orElse(0);
        if (!(mean > 0 && Double.isFinite(mean))) {
            return Optional.empty();
        }
        Arrays.setAll(ratios, i -> ratios[i] / mean);
        CrossFit regression = training.examples()
                .on(Stream.concat(errors.signals().stream(), data.uncertainty().stream())
                        .toList());
        Signal sizes = regression.predict(SizeLearner.fit(regression, ratios, trees));
        if (expected == null) {
            return Optional.of(sizes.update(size -> size < 0 ? 0 : squared ? Math.sqrt(size) : size));
        }
        sizes.update(ratio -> Math.max(FLOOR, ratio));
        if (errors.forecast()) {
            // A forecast has most of the pattern already, so about half of what is found beyond it is noise.
            // One that leaves the leverage out has less of it, and many examples then earn more trust.
            double trust = errors.leverage() == null ? 0 : Math.min(1, training.size() / FULL_TRUST_AT);
            sizes.update(trust > 0.5 ? ratio -> Math.pow(ratio, trust) : Math::sqrt);
        }
        return Optional.of(
                beforeTrimming(data, sizes.with(expected, (ratio, size) -> ratio * size), errors.leverage()));
    }

    /** Scaled to a mean of 1; null if the expected sizes tell nothing. */
    private static @Nullable Signal relative(@Nullable Signal expected) {
        double mean =
                expected == null ? 0 : Arrays.stream(expected.pool()).average().orElse(0);
        return expected != null && mean > 0 ? expected.update(size -> size / mean) : null;
    }

    /**
     * The best probabilities are in proportion to the size S, but trimming adds a constant to every score. The raw score
     * √(S² + c²) − c takes that constant out first, so that trimming lifts the small scores and leaves the rest in proportion.
     */
    private static Signal beforeTrimming(StudyData data, Signal doubts, @Nullable Signal leverage) {
        Signal sizes = leverage == null ? doubts : doubts.with(leverage, (doubt, factor) -> doubt * factor);
        double[] sampled = Column.gather(sizes.pool(), data.features().sampledRows());
        double constant = 0;
        for (int step = 0; step < STEPS; step++) {
            double square = constant * constant;
            constant = TRIMMED
                    * Arrays.stream(sampled)
                            .map(size -> Math.sqrt(size * size + square))
                            .average()
                            .orElse(0);
        }
        double lift = constant;
        return sizes.update(size -> Math.sqrt(size * size + lift * lift) - lift);
    }
}
