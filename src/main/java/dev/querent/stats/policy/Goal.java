package dev.querent.stats.policy;

import dev.querent.stats.learner.Signal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A statistic that steers the sampling. */
interface Goal {
    /**
     * What a statistic's variance comes from.
     *
     * @param errors the part of each example's influence that the models do not foresee
     * @param expected how large that part should be, up to a factor, before looking at those errors
     * @param signals what else its size may depend on, beside the features; none, with an expected size, means that it is final
     * @param control each item's expected influence, for the calibrated estimator
     */
    record Errors(double[] errors, @Nullable Signal expected, List<Signal> signals, double @Nullable [] control) {
        /** Whether the expected sizes, like the control, come from a forecast of each item's label. */
        boolean forecast() {
            return control != null;
        }
    }

    /** The statistic's own columns. */
    List<Signal> columns();

    /** The errors of the calibrated estimator; empty while the statistic is undefined. */
    Optional<Errors> calibrated(Training training, LabelModel model);

    /** The errors of AIPW, which takes predictions at face value; without any, those of labels alone. */
    Optional<Errors> atFaceValue(Training training, @Nullable Predictions predictions);
}
