package dev.querent.stats;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Warning;
import dev.querent.stats.interval.Normal;
import dev.querent.stats.report.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up trials against the truth. Values that the whole pool does not define are left out. */
public final class Scorecard {
    private static final Set<String> CAUTIONS = Set.of(
            "few_labels",
            "few_surprises",
            "uninformative",
            "one_cluster",
            "penalty_alone",
            "separable",
            "dominant_items",
            "heavy_items",
            "long_tail",
            "near_degenerate",
            "too_few_labels",
            "no_variation",
            "undefined");

    private final Experiment.Truth truth;
    private final List<Value> values = new ArrayList<>();
    private final Tally covered = new Tally();
    private final Tally labels = new Tally();
    private final Tally cost = new Tally();
    private final List<double[]> squaredErrors = new ArrayList<>();
    private final Tally coveredTogether = new Tally();
    private final Tally warned = new Tally();
    private final Tally missed = new Tally();
    private int withoutInterval;
    private double level = Double.NaN;

    /** One trial's estimate, and for several values the one whose intervals hold together. */
    public record Entry(Estimate separate, @Nullable Estimate together) {}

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

    private record Value(
            int index, double unitVariance, Tally error, Tally squaredError, Tally variance, Tally width) {}

    public Scorecard(Experiment.Truth truth) {
        this.truth = truth;
        IntStream.range(0, truth.values().length)
                .filter(j -> Double.isFinite(truth.values()[j]))
                .forEach(j -> values.add(new Value(
                        j,
                        requireNonNull(truth.unitVariances())[j],
                        new Tally(),
                        new Tally(),
                        new Tally(),
                        new Tally())));
    }

    public void add(Entry trial) {
        add(trial.separate());
        Estimate together = trial.together();
        coveredTogether.add(together == null ? Double.NaN : hits(together.values()) == values.size() ? 1 : 0);
    }

    public void add(Estimate estimate) {
        List<Estimate.Coefficient> found = estimate.values();
        double[] squares = new double[found.size()];
        for (Value value : values) {
            Estimate.Coefficient own = found.get(value.index());
            Estimate.Interval interval = own.interval();
            double miss = requireNonNullElse(own.value(), Double.NaN) - truth.values()[value.index()];
            squares[value.index()] = miss * miss;
            level = interval == null ? level : interval.level();
            value.error().add(miss);
            value.squaredError().add(miss * miss);
            value.variance().add(Math.pow(requireNonNullElse(own.standardError(), Double.NaN), 2));
            value.width().add(interval == null ? Double.NaN : interval.upper() - interval.lower());
        }
        squaredErrors.add(squares);
        covered.add(hits(found) / (double) values.size());
        long withheld = values.stream()
                .filter(value -> found.get(value.index()).interval() == null)
                .count();
        missed.add((values.size() - withheld - hits(found)) / (double) values.size());
        withoutInterval += withheld > 0 ? 1 : 0;
        labels.add(estimate.labels());
        cost.add(estimate.money() == null ? Double.NaN : estimate.money().spent());
        List<Estimate.Group> groups = estimate.groups();
        warned.add(
                groups == null
                        ? (cautions(estimate.warnings()) ? 1 : 0)
                        : groups.stream()
                                        .filter(group -> cautions(group.warnings()))
                                        .count()
                                / (double) groups.size());
    }

    /** Whether one of these says that the interval is rough, or missing. */
    public static boolean cautions(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).anyMatch(CAUTIONS::contains);
    }

    private long hits(List<Estimate.Coefficient> found) {
        return values.stream()
                .filter(value -> {
                    double exact = truth.values()[value.index()];
                    Estimate.Interval interval = found.get(value.index()).interval();
                    // A census adds in another order than the truth did, so it may differ in the last digits.
                    double slack = 1e-9 * Math.abs(exact);
                    return interval != null && interval.lower() - slack <= exact && exact <= interval.upper() + slack;
                })
                .count();
    }

    /** At least one trial has been added. */
    public Performance performance() {
        double relative = relative(value -> value.squaredError().mean());
        double effective = effectiveSize(relative);
        double z = Double.isNaN(level) ? level : Normal.quantile(1 - level);
        Tally spread = new Tally();
        squaredErrors.forEach(squares -> spread.add(
                mean(value -> squares[value.index()] / value.squaredError().mean())));
        return new Performance(
                covered.count,
                covered.mean(),
                covered.standardError(),
                finite(mean(value -> value.error().mean())),
                finite(Math.sqrt(
                        values.size() * mean(value -> value.squaredError().mean()))),
                finite(mean(value -> value.width().mean())),
                finite(effective),
                finite(effective / labels.mean()),
                finite(effective * effective * relative * spread.standardError() / labels.mean()),
                finite(effectiveSize(relative(value -> value.variance().mean())) / labels.mean()),
                labels.mean(),
                withoutInterval,
                finite(effectiveSize(relative(value -> Math.pow(value.width().mean() / (2 * z), 2))) / labels.mean()),
                finite(coveredTogether.mean()),
                warned.mean(),
                missed.mean(),
                finite(cost.mean()));
    }

    /** The mean over the values that have the figure. */
    private double mean(ToDoubleFunction<Value> figure) {
        return values.stream()
                .mapToDouble(figure)
                .filter(number -> !Double.isNaN(number))
                .average()
                .orElse(Double.NaN);
    }

    /** The geometric mean of a squared error over that of one uniformly drawn label, so that units do not matter. */
    private double relative(ToDoubleFunction<Value> square) {
        return Math.exp(mean(value ->
                value.unitVariance() > 0 ? Math.log(square.applyAsDouble(value) / value.unitVariance()) : Double.NaN));
    }

    private double effectiveSize(double relative) {
        return 1 / (relative + 1.0 / truth.poolSize());
    }

    private static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number + 0.0 : null;
    }
}
