package dev.querent.stats;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up trials against the truth. */
public final class Scorecard {
    private final Experiment.Truth truth;
    private final Tally covered = new Tally();
    private final Tally error = new Tally();
    private final Tally squaredError = new Tally();
    private final Tally variance = new Tally();
    private final Tally width = new Tally();
    private final Tally labels = new Tally();

    /** A running variance, by Welford's method. The mean comes from the sum, so that 900 hits in 1,000 are exactly 0.9. */
    private static final class Tally {
        int count;
        double sum;
        double squares;

        /** Ignores NaN. */
        void add(double value) {
            if (!Double.isNaN(value)) {
                double before = count == 0 ? value : mean();
                count++;
                sum += value;
                squares += (value - before) * (value - mean());
            }
        }

        /** NaN before the first value. */
        double mean() {
            return sum / count;
        }

        double standardError() {
            return count < 2 ? 0 : Math.sqrt(squares / (count - 1) / count);
        }
    }

    public Scorecard(Experiment.Truth truth) {
        this.truth = truth;
    }

    public void add(Estimate estimate) {
        List<Estimate.Coefficient> values = requireNonNullElse(
                estimate.coefficients(),
                List.of(new Estimate.Coefficient("", estimate.value(), estimate.standardError(), estimate.interval())));
        double hits = 0;
        double errors = 0;
        double squares = 0;
        double variances = 0;
        double widths = 0;
        for (int j = 0; j < values.size(); j++) {
            double exact = truth.values()[j];
            double miss = requireNonNullElse(values.get(j).value(), Double.NaN) - exact;
            Estimate.Interval interval = values.get(j).interval();
            // A census adds in another order than the truth did, so it may differ in the last digits.
            double slack = 1e-9 * Math.abs(exact);
            hits += interval != null && interval.lower() - slack <= exact && exact <= interval.upper() + slack ? 1 : 0;
            errors += miss;
            squares += miss * miss;
            variances += Math.pow(requireNonNullElse(values.get(j).standardError(), Double.NaN), 2);
            widths += interval == null ? Double.NaN : interval.upper() - interval.lower();
        }
        covered.add(hits / values.size());
        error.add(errors / values.size());
        squaredError.add(squares);
        variance.add(variances);
        width.add(widths / values.size());
        labels.add(estimate.labels());
    }

    /** At least one trial has been added. */
    public Performance performance() {
        double effective = effectiveSize(squaredError.mean());
        return new Performance(
                covered.count,
                covered.mean(),
                covered.standardError(),
                finite(error.mean()),
                finite(Math.sqrt(squaredError.mean())),
                finite(width.mean()),
                finite(effective),
                finite(effective / labels.mean()),
                finite(effective * effective * squaredError.standardError() / truth.unitVariance() / labels.mean()),
                finite(effectiveSize(variance.mean()) / labels.mean()),
                labels.mean(),
                covered.count - width.count);
    }

    private double effectiveSize(double meanSquare) {
        return truth.unitVariance() > 0 ? 1 / (meanSquare / truth.unitVariance() + 1.0 / truth.poolSize()) : Double.NaN;
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number + 0.0 : null;
    }
}
