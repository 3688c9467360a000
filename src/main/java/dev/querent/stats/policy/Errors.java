package dev.querent.stats.policy;

import dev.querent.stats.learner.Examples;
import dev.querent.stats.learner.Signal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a statistic's variance comes from.
 *
 * @param errors the part of each example's influence that the models do not foresee
 * @param expected how large that part should be, up to a factor, before looking at those errors
 * @param forecast whether that comes from each item's predictive distribution
 * @param signals what else its size may depend on, beside the features; none, with an expected size, means that it is final
 * @param control each item's expected influence, for the calibrated estimator
 * @param leverage a known factor of each row's error, which the rest leaves out
 */
record Errors(
        double[] errors,
        @Nullable Signal expected,
        boolean forecast,
        List<Signal> signals,
        double @Nullable [] control,
        @Nullable Signal leverage) {

    /** Errors whose size is all to be learned. */
    static Errors of(double[] errors, List<Signal> signals) {
        return new Errors(errors, null, false, signals, null, null);
    }

    /** The examples' errors with their leverage. */
    double[] whole(Examples examples) {
        double[] factors = leverage == null ? null : examples.gather(leverage);
        return IntStream.range(0, errors.length)
                .mapToDouble(i -> factors == null ? errors[i] : errors[i] * factors[i])
                .toArray();
    }
}
