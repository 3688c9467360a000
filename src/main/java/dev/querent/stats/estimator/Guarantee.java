package dev.querent.stats.estimator;

import dev.querent.stats.EstimateOptions;
import dev.querent.stats.InvalidDesignException;
import dev.querent.stats.Policy;
import dev.querent.stats.StudyDesign;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.statistic.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * An interval that holds at every sample size, for a bounded statistic of a uniformly sampled pool. The queue is then a
 * random order of the pool. Cut it into consecutive sets of r items, and bound each part by {@link Betting} on its kernel's
 * values. A set with a missing label counts against the bet, so nothing is assumed of skips. docs/estimates.md has the proof.
 */
final class Guarantee {
    private Guarantee() {}

    static void check(StudyDesign design, Statistic statistic, EstimateOptions options) {
        if (options.scope() != EstimateOptions.Scope.POOL) {
            throw new InvalidDesignException("scope", "The guaranteed interval is about the pool. Add scope=pool.");
        }
        if (design.policy().type() != Policy.Type.UNIFORM || design.knownLabelColumn() != null) {
            throw new InvalidDesignException(
                    "interval",
                    "The guaranteed interval is proved only for a study with the uniform policy and no knownLabelColumn."
                            + " Use adjusted or anytime here.");
        }
        if (!statistic.parts().stream().allMatch(part -> part.bounds().finite())) {
            throw new InvalidDesignException(
                    "interval",
                    "The guaranteed interval needs a statistic that no one item can move without limit. Give the label a"
                            + " min and a max, choose a statistic of ranks or classes, or use adjusted.");
        }
    }

    /** {@code expected} is the number of labels that the bets are sized for; it must not depend on the labels. */
    static Confidence of(Statistic statistic, Domain domain, Entries entries, double expected) {
        double[] labels = Column.gather(entries.labels(), domain.entries());
        int end = labels.length;
        while (end > 0 && Double.isNaN(labels[end - 1])) {
            end--;
        }
        Items queue =
                new Items(Outcomes.of(labels), domain.a(), domain.b(), Weights.unit(labels.length), domain.size());
        List<Function<Double, Bounds>> parts = new ArrayList<>();
        for (Kernel kernel : statistic.parts()) {
            double[] values = scaledValues(kernel, queue, end);
            Betting above = new Betting(values, kernel.degree(), domain.size(), expected);
            Betting below = new Betting(
                    Arrays.stream(values).map(x -> 1 - x).toArray(), kernel.degree(), domain.size(), expected);
            Bounds range = kernel.bounds();
            parts.add(tail -> {
                double lower = range.lower() + range.width() * above.lowerBound(tail);
                double upper = range.upper() - range.width() * below.lowerBound(tail);
                return new Bounds(Math.min(lower, upper), Math.max(lower, upper));
            });
        }
        return alpha -> statistic.over(
                parts.stream()
                        .map(part -> part.apply(alpha / (2 * parts.size())))
                        .toList(),
                domain.size());
    }

    /** The kernel of each consecutive set, moved into [0, 1]; NaN where a label is missing. */
    private static double[] scaledValues(Kernel kernel, Items queue, int end) {
        int degree = kernel.degree();
        Bounds range = kernel.bounds();
        double[] values = new double[end / degree];
        for (int k = 0; k < values.length; k++) {
            Items set =
                    queue.select(IntStream.range(k * degree, (k + 1) * degree).toArray());
            boolean complete = Arrays.stream(set.y().values()).noneMatch(Double::isNaN);
            values[k] = complete
                    ? Bounds.SHARE.clip((kernel.apply(set).mean() - range.lower()) / range.width())
                    : Double.NaN;
        }
        return values;
    }
}
