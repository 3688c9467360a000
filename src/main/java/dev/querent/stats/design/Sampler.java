package dev.querent.stats.design;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Column;
import dev.querent.stats.design.SmallestKeys.Sorted;
import dev.querent.stats.spec.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a round. Items not yet drawn queue by the key u/s, and the round takes those below a threshold t.
 *
 * <p>In priority sampling (Duffield, Lund and Thorup 2007) t is the first key left out, so the count is exact. In
 * Bernoulli sampling t makes the expected count right. Either way π becomes max(π, min(1, t·s)).
 */
public final class Sampler {
    /** Sums that are equal on paper can differ by this share. */
    private static final double ROUNDING = 1e-12;

    private final Policy.Sampling sampling;
    private final PermanentRandomNumbers uniforms;
    private final BitSet known;

    /**
     * Items in {@code known} have their label and are never drawn.
     *
     * @param firstPoolSize those that came later must not change the others' numbers
     */
    public Sampler(Policy.Sampling sampling, long[] idHashes, long seed, BitSet known, int firstPoolSize) {
        this.sampling = sampling;
        this.uniforms = new PermanentRandomNumbers(idHashes, seed, known.get(0, firstPoolSize));
        this.known = known;
    }

    /** What all rounds together may cost after this one. */
    public record Limit(Costs costs, double money) {}

    /** Adds a round that brings the sample to {@code target} single items. */
    public Draws draw(PastRounds past, Scores scores, int target, int budget) {
        return draw(past, scores, target, budget, null, null);
    }

    /**
     * Adds a round. It ends before the first unit that would pass the {@code limit}, or with none the {@code target}, and never skips to a
     * cheaper one. A round that takes the last item aims at the budget; one with a limit, at what it has bought.
     */
    public Draws draw(
            PastRounds past,
            Scores scores,
            int target,
            int budget,
            @Nullable ClusterQueue clusters,
            @Nullable Limit limit) {
        Draws before = past.draws();
        double[] s = scores.values();
        BitSet taken = (BitSet) known.clone();
        Arrays.stream(before.rows()).forEach(taken::set);
        int left = s.length - taken.cardinality();
        double[] probabilities = Arrays.copyOf(probabilities(past), s.length);

        int size;
        double threshold;
        Sorted queue;
        if (sampling == Policy.Sampling.PRIORITY) {
            int count = Math.max(1, (target - before.size()) / (clusters == null ? 1 : clusters.take())) + 1;
            do {
                queue = clusters == null ? smallest(s, taken, count) : clusters.first(count, s, taken, uniforms);
                size = limit == null
                        ? Math.min(queue.rows().length, target - before.size())
                        : affordable(before.rows(), queue.rows(), limit);
                count = (int) Math.min(s.length, 2L * count);
            } while (size == queue.rows().length && size < left);
            while (clusters != null && size > 0 && size < left && queue.keys()[size - 1] == queue.keys()[size]) {
                size--;
            }
            threshold = size < left ? queue.keys()[size] : Double.POSITIVE_INFINITY;
        } else {
            threshold = bernoulliThreshold(s, probabilities, target);
            size = countBelow(s, taken, threshold);
            queue = smallest(s, taken, size);
        }

        raise(probabilities, threshold, s);
        double least = 1;
        double most = 0;
        for (int row = known.nextClearBit(0); row < s.length; row = known.nextClearBit(row + 1)) {
            least = probabilities[row] < least ? probabilities[row] : least;
            most = probabilities[row] > most ? probabilities[row] : most;
        }
        Round round = new Round(
                before.rounds().size() + 1,
                size,
                limit != null ? before.size() + size : Double.isInfinite(threshold) ? budget : target,
                threshold,
                scores.learner(),
                scores.tau(),
                least,
                most,
                scores.warnings(),
                clusters == null ? 0 : clusters.take());
        Draws all = append(past, round, queue, s);
        for (int k = 0; clusters != null && k < before.rounds().size(); k++) {
            Round earlier = before.rounds().get(k);
            double[] own = all.scores()[k];
            Arrays.setAll(own, position -> clusters.atEntry(all.rows()[position], earlier, own[position]));
        }
        return all;
    }

    /** How many of the queue's first items the money covers, beside those that were drawn before. */
    private static int affordable(int[] before, int[] queue, Limit limit) {
        double[] bill = limit.costs()
                .charges(IntStream.concat(Arrays.stream(before), Arrays.stream(queue))
                        .toArray());
        for (int k = 1; k < bill.length; k++) {
            bill[k] += bill[k - 1];
        }
        return Bisection.least(0, queue.length, k -> bill[before.length + k] > limit.money() * (1 + ROUNDING));
    }

    /** Every item's probability of having been drawn in the rounds so far. */
    public static double[] probabilities(PastRounds past) {
        double[] probabilities = new double[past.draws().poolSize()];
        for (Round round : past.draws().rounds()) {
            raise(probabilities, round.threshold(), past.scores(round.number()));
        }
        return probabilities;
    }

    /** The t at which Σ max(πᵢ, min(1, t·sᵢ)) is the target, so that capping at 1 wastes no budget. */
    private double bernoulliThreshold(double[] scores, double[] probabilities, int target) {
        int eligible = scores.length - known.cardinality();
        if (target >= eligible) {
            return Double.POSITIVE_INFINITY;
        }
        return Bisection.newton(target / (double) eligible, Double.POSITIVE_INFINITY, 1e-10 * target, threshold -> {
            double[] excess = {-target, 0};
            for (int row = known.nextClearBit(0); row < scores.length; row = known.nextClearBit(row + 1)) {
                double raised = threshold * scores[row];
                excess[0] += Math.max(probabilities[row], Math.min(1, raised));
                excess[1] += raised >= probabilities[row] && raised < 1 ? scores[row] : 0;
            }
            return excess;
        });
    }

    private static void raise(double[] probabilities, double threshold, double[] scores) {
        for (int row = 0; row < scores.length; row++) {
            probabilities[row] = Math.max(probabilities[row], Math.min(1, threshold * scores[row]));
        }
    }

    private Sorted smallest(double[] scores, BitSet taken, int count) {
        SmallestKeys smallest = new SmallestKeys(count);
        for (int row = 0; row < scores.length; row++) {
            if (!taken.get(row)) {
                smallest.offer(row, uniforms.of(row) / scores[row]);
            }
        }
        return smallest.drain();
    }

    private int countBelow(double[] scores, BitSet taken, double threshold) {
        int count = 0;
        for (int row = 0; row < scores.length; row++) {
            count += !taken.get(row) && uniforms.of(row) / scores[row] < threshold ? 1 : 0;
        }
        return count;
    }

    private static Draws append(PastRounds past, Round round, Sorted queue, double[] newScores) {
        Draws before = past.draws();
        int start = before.size();
        int[] rows = Arrays.copyOf(before.rows(), start + round.size());
        double[] keys = Arrays.copyOf(before.keys(), rows.length);
        System.arraycopy(queue.rows(), 0, rows, start, round.size());
        System.arraycopy(queue.keys(), 0, keys, start, round.size());
        double[][] scores = new double[round.number()][];
        Arrays.setAll(scores, k -> k + 1 == round.number() ? Column.gather(newScores, rows) : past.scores(k + 1, rows));
        List<Round> rounds = new ArrayList<>(before.rounds());
        rounds.add(round);
        return new Draws(newScores.length, List.copyOf(rounds), rows, keys, scores);
    }
}
