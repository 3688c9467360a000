package dev.querent.stats.design;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Column;
import dev.querent.stats.design.SmallestKeys.Sorted;
import dev.querent.stats.spec.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Draws a round. Items not yet drawn queue by the key u/s, and the round takes those below a threshold t.
 *
 * <p>In priority sampling (Duffield, Lund and Thorup 2007) t is the first key left out, so the count is exact. In
 * Bernoulli sampling t makes the expected count right. Either way π becomes max(π, min(1, t·s)).
 */
public final class Sampler {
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

    /** Adds a round that brings the sample to {@code target} items. A round that takes the last item aims at the budget. */
    public Draws draw(PastRounds past, Scores scores, int target, int budget) {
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
            size = Math.min(left, target - before.size());
            queue = smallest(s, taken, size + 1);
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
                Double.isInfinite(threshold) ? budget : target,
                threshold,
                scores.learner(),
                scores.tau(),
                least,
                most,
                scores.warnings());
        return append(past, round, queue, s);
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
