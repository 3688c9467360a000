package dev.querent.stats.interval;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.sample.Domain;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * An interval that holds at every sample size, for a bounded statistic of a uniformly sampled pool. The queue is then a
 * random order of the pool. Take random sets of r items from it, and bound each part by {@link Betting} on its kernel's
 * values. A set with a missing label counts against the bet, so nothing is assumed of skips. docs/methods.md has the proof.
 */
public record Guarantee(int firstBudget, int poolSize, long seed) implements IntervalMethod {

    public static void check(StudyDesign design, @Nullable UStatistic statistic, EstimateOptions options) {
        if (options.scope() != EstimateOptions.Scope.POOL) {
            throw new InvalidDesignException(
                    "scope", "The guaranteed interval is about the pool's own items. Choose that scope.");
        }
        if (design.policy().type() != Policy.Type.UNIFORM
                || design.labelledColumn() != null
                || design.weightColumn() != null
                || design.drawsClusters()
                || !design.growth().isEmpty()) {
            throw new InvalidDesignException(
                    "interval",
                    "The guaranteed interval is proved only for a study with the uniform policy and no known labels, earlier sample, weights, drawn clusters or new items."
                            + " Use adjusted or anytime here.");
        }
        if (statistic == null || !statistic.bounded()) {
            throw new InvalidDesignException(
                    "interval",
                    "The guaranteed interval needs a statistic that no one item can move without limit. Give the label a"
                            + " min and a max, choose a statistic of ranks or classes, or use adjusted.");
        }
    }

    @Override
    public @Nullable ConfidenceCurve of(ErrorLaw error) {
        return null;
    }

    @Override
    public ConfidenceCurve of(Difference difference) {
        return difference::allowed;
    }

    @Override
    public boolean holdsAtOneLook() {
        return false;
    }

    @Override
    public boolean proved() {
        return true;
    }

    @Override
    public ConfidenceCurve of(Fit fit) {
        UStatistic statistic = requireNonNull(fit.of().expansion().kernels());
        Domain domain = fit.of().sample().domain();
        DrawnSample entries = fit.of().sample().study();
        // The bets are sized for this many labels, which must not depend on what they are.
        double expected = (double) firstBudget * domain.size() / poolSize;
        double[] labels = Column.gather(entries.labels(), domain.entries());
        int end = labels.length;
        while (end > 0 && Double.isNaN(labels[end - 1])) {
            end--;
        }
        Units queue = new Units(Outcomes.of(labels), domain.covariates(), Weights.unit(labels.length), domain.size());
        List<Function<Double, Bounds>> parts = new ArrayList<>();
        for (Kernel kernel : statistic.parts()) {
            boolean single = kernel.degree() == 1;
            List<int[]> sets = single
                    ? IntStream.range(0, end)
                            .mapToObj(place -> new int[] {place})
                            .toList()
                    : independentSets(kernel.degree(), end, domain.size(), seed);
            double[] values = sets.stream()
                    .mapToDouble(set -> scaled(kernel, queue.select(set)))
                    .toArray();
            double drawnFrom = single ? domain.size() : Double.POSITIVE_INFINITY;
            Betting above = new Betting(values, drawnFrom, expected / kernel.degree());
            Betting below =
                    new Betting(Arrays.stream(values).map(x -> 1 - x).toArray(), drawnFrom, expected / kernel.degree());
            Bounds range = kernel.bounds();
            parts.add(tail -> {
                double lower = range.lower() + range.width() * above.lowerBound(tail);
                double upper = range.upper() - range.width() * below.lowerBound(tail);
                return new Bounds(Math.min(lower, upper), Math.max(lower, upper));
            });
        }
        return alpha -> statistic
                .over(
                        parts.stream()
                                .map(part -> part.apply(alpha / (2 * parts.size())))
                                .toList(),
                        queue)
                .including(fit.of().expansion().range().clip(fit.value()));
    }

    /** A kernel's value on a set, moved into [0, 1]; NaN if a label is missing. */
    private static double scaled(Kernel kernel, Units set) {
        Bounds range = kernel.bounds();
        return Arrays.stream(set.labels().values()).anyMatch(Double::isNaN)
                ? Double.NaN
                : Bounds.SHARE.clip((kernel.apply(set).mean() - range.lower()) / range.width());
    }

    /**
     * Independent uniform sets of the pool, as places in the queue, for as long as it lasts. A draw with replacement repeats
     * a used item with the chance used/n, and is otherwise the queue's next.
     */
    static List<int[]> independentSets(int degree, int queued, int poolSize, long seed) {
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(IdHash.mix(~seed));
        List<int[]> sets = new ArrayList<>();
        int used = 0;
        while (sets.size() < queued) {
            int[] set = new int[degree];
            for (int filled = 0; filled < degree; ) {
                int place = Math.min(used, random.nextInt(poolSize));
                if (place == queued) {
                    return sets;
                }
                if (Arrays.stream(set, 0, filled).noneMatch(member -> member == place)) {
                    set[filled++] = place;
                    used = Math.max(used, place + 1);
                }
            }
            sets.add(set);
        }
        return sets;
    }
}
