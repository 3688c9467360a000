package dev.querent.stats.interval;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.SampleValue;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Finds the {@link UnseenItem} of each side among the pool's {@link StandIns}, whose weights, probabilities, predictions and
 * columns are known. Each is tried with every label, for the residual that would move the value furthest that way.
 *
 * <p>A class can always be another. But a grade or a number seldom goes to the limit of its scale, so the limit counts
 * as half an observation beside the k labels on its side. The item has a usual residual, and 1/(2k + 1) of what lies between
 * the largest one and the limit.
 */
final class UnseenItems {
    /** At 95%, the rule of three makes three of an unseen item, and that many must exist. */
    private static final double MULTIPLE = 3;

    private final SampleValue value;
    private final double[] counts;

    /** Each stand-in's share of the pool's weight. */
    private final double[] shares;

    /** For the units of {@link SampleValue#probed}. */
    private final double[] influence;

    private final double[] pulls;

    /**
     * What each stand-in may do toward one side.
     *
     * @param seen k
     */
    private record Reach(double[] residuals, double[] pulls, long seen) {}

    UnseenItems(SampleValue value) {
        this.value = value;
        LabelledSample sample = value.sample();
        counts = sample.domain().standIns().counts();
        shares = new double[counts.length];
        Arrays.setAll(
                shares,
                j -> sample.extended().population().weight(j) / sample.weights().total());
        boolean probed = value.probed().size() > sample.size();
        influence = probed ? value.expansion().influenceOf(value.probed()) : new double[0];
        pulls = probed ? value.expansion().pullOf(value.probed()) : new double[0];
    }

    /** Whether the labels move the value by degrees, and are no classes, nor numbers that all lie at the limits. */
    static boolean graded(SampleValue value) {
        LabelScale scale = value.sample().scale();
        Bounds limits = Bounds.of(scale);
        return scale.type() != LabelScale.Type.CATEGORY
                && !value.expansion().countsEvents()
                && (!limits.finite()
                        || Arrays.stream(value.sample().labels())
                                .anyMatch(y -> y != limits.lower() && y != limits.upper()));
    }

    /** For each side, under the fit's own design. It is the largest of one item, one cluster, and all heavy items together. */
    List<UnseenItem> of(Fit fit) {
        LabelledSample sample = value.sample();
        ErrorTerms errors = requireNonNull(fit.errors());
        double[] probabilities = sample.standInProbabilities();
        double[] leftOut = Arrays.stream(probabilities)
                .map(p -> fit.scope() == Scope.POOL && !sample.study().isSecondPhase() ? 1 - p : 1)
                .toArray();
        double[] weights = standFor(probabilities);
        List<Reach> sides = reaches(residuals(errors), fit.expected());
        // The unlabelled items' own total varies this much (Royall and Cumberland 1978), whatever the sample shows.
        double unlabelled = sum(j -> (sample.study().isSecondPhase() ? 1 - probabilities[j] : leftOut[j])
                * shares[j]
                * sides.get(0).residuals[j]
                * sides.get(1).residuals[j]);
        var heavy = new UnseenItem(Math.sqrt(Math.max(0, unlabelled - errors.variance())), 0, 1);
        return sides.stream()
                .map(reach -> pick(reach, weights, leftOut)
                        .larger(heavy)
                        .larger(new UnseenItem(
                                mean(reach, leftOut, j -> reach.residuals[j]) / errors.clusters() / (reach.seen + 1),
                                0,
                                1)))
                .toList();
    }

    /** For each side, where labels are drawn with one probability and used alone. */
    List<UnseenItem> ofLabelsAlone(double probability) {
        double[] ones = DoubleStream.generate(() -> 1).limit(counts.length).toArray();
        double[] weights = standFor(Column.times(probability, ones));
        return reaches(value.expansion().influence(), new double[counts.length]).stream()
                .map(reach -> pick(reach, weights, ones))
                .toList();
    }

    /** The labelled items' residuals as the design leaves them, such as within their strata; 0 for those that were certain. */
    private double[] residuals(ErrorTerms errors) {
        Selection items = value.sample().selection();
        double[] residuals = new double[items.size()];
        for (int i = 0; i < residuals.length && !errors.stages().isEmpty(); i++) {
            double scale =
                    Math.sqrt(1 - items.probabilities()[i]) * items.weights().share(i, 1);
            residuals[i] = scale > 0 ? errors.stages().get(0).effects()[i] / scale : 0;
        }
        return residuals;
    }

    /** Where the influence has a peak, items count by its square, or the many that do little would hide the few that matter. */
    private UnseenItem pick(Reach reach, double[] weights, double[] leftOut) {
        UStatistic statistic = value.expansion().kernels();
        boolean peaked = statistic != null && statistic.peaked();
        double[] chances = new double[leftOut.length];
        Arrays.setAll(chances, j -> peaked ? leftOut[j] * reach.residuals[j] : leftOut[j]);
        return new UnseenItem(
                mean(reach, chances, j -> weights[j] * reach.residuals[j]),
                mean(reach, chances, j -> weights[j] * reach.pulls[j]),
                mean(reach, chances, j -> leftOut[j]));
    }

    /** Over the items that may have no label, each in proportion to how far it would move the pool's value. */
    private double mean(Reach reach, double[] leftOut, IntToDoubleFunction term) {
        double total = sum(j -> leftOut[j] * reach.residuals[j]);
        return total > 0 ? sum(j -> leftOut[j] * reach.residuals[j] / total * term.applyAsDouble(j)) : 0;
    }

    /** Over the pool, by weight. */
    private double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int j = 0; j < counts.length; j++) {
            sum += counts[j] * shares[j] * term.applyAsDouble(j);
        }
        return sum;
    }

    /** Each stand-in's share over its probability, but no more than the pool has of items that would count for as much. */
    private double[] standFor(double[] probabilities) {
        double[] sampled = new double[counts.length];
        Arrays.setAll(sampled, j -> shares[j] / Math.max(1e-100, probabilities[j]));
        double[] weights = new double[counts.length];
        int[] order = new Column(sampled).sortOrder().order();
        double heavier = sum(j -> 1);
        double lighter = 0;
        for (int j : order) {
            weights[j] = Math.min(sampled[j], Math.max(shares[j], (heavier + lighter / sampled[j]) / MULTIPLE));
            heavier -= counts[j] * shares[j];
            lighter += counts[j] * shares[j] * sampled[j];
        }
        return weights;
    }

    private List<Reach> reaches(double[] residuals, double[] expected) {
        return List.of(reach(-1, residuals, expected), reach(1, residuals, expected));
    }

    private Reach reach(int side, double[] residuals, double[] expected) {
        Selection items = value.sample().selection();
        long seen = Arrays.stream(value.expansion().influence(), 0, items.randomLabels())
                .filter(z -> side * z > 0)
                .count();
        double sizes = 0;
        double squares = 0;
        double largest = 0;
        for (int i = 0; i < items.size(); i++) {
            double size = Math.max(0, side * residuals[i]);
            double probability = items.probabilities()[i];
            double weight = (1 - probability) / (probability * probability);
            largest = Math.max(largest, size);
            sizes += weight * size;
            squares += weight * size * size;
        }
        // The mean residual on this side, each in proportion to its size, among the items that are most easily missed.
        double usual = sizes > 0 ? squares / sizes : 0;
        boolean graded = graded(value);
        boolean limited = Bounds.of(value.sample().scale()).finite();
        var reach = new Reach(new double[counts.length], new double[counts.length], seen);
        for (int j = 0; j < counts.length; j++) {
            double furthest = 0;
            for (int probe = items.size() + j; probe < influence.length; probe += counts.length) {
                double move = side * (influence[probe] - expected[j]);
                if (move > furthest && Double.isFinite(move)) {
                    furthest = move;
                    reach.pulls[j] = pulls[probe];
                }
            }
            reach.residuals[j] = !graded || (limited && furthest < usual)
                    ? furthest
                    : usual + Math.max(0, furthest - largest) / (2 * seen + 1);
        }
        return reach;
    }
}
