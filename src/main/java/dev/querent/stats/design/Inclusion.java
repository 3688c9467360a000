package dev.querent.stats.design;

import java.util.BitSet;
import java.util.List;

/**
 * The probability that a drawn item has a label by now.
 *
 * <p>Round k raises an item's probability to min(1, tₖ·sᵢₖ), which adds Δπᵢₖ ≥ 0. While answers are out, the round is cut
 * after its furthest answered item; that prefix is itself a priority sample, whose threshold is the next key. With ρₖ the
 * share of the prefix that has a label, πᵢ = Σₖ ρₖ·Δπᵢₖ. This holds whether answers come in queue order or at random,
 * provided that, within a round, not answering is unrelated to the label.
 */
public final class Inclusion {
    private final List<Round> rounds;
    private final double[] thresholds;
    private final double[] responses;
    private final BitSet overtaken = new BitSet();

    public Inclusion(Draws draws, Answers answers) {
        rounds = draws.rounds();
        thresholds = new double[rounds.size()];
        responses = new double[rounds.size()];
        int start = 0;
        for (int k = 0; k < rounds.size(); k++) {
            int end = start + rounds.get(k).size();
            int cut = start;
            int labelled = 0;
            for (int position = start; position < end; position++) {
                boolean hasLabel = !Double.isNaN(answers.labels()[position]);
                labelled += hasLabel ? 1 : 0;
                if (hasLabel || answers.skipped()[position]) {
                    overtaken.set(cut, position);
                    cut = position + 1;
                }
            }
            thresholds[k] = cut == end ? rounds.get(k).threshold() : draws.keys()[cut];
            responses[k] = labelled == end - start ? 1 : labelled / (double) Math.max(1, cut - start);
            start = end;
        }
    }

    /** Each position's probability. It is above 0 wherever there is a label. */
    public static double[] probabilities(Draws draws, Answers answers) {
        return new Inclusion(draws, answers).probabilities(draws.scores(), draws.size());
    }

    /** The positions that have no answer, though a later one of their round has. */
    public BitSet overtaken() {
        return overtaken;
    }

    /** Those of so many items with these scores in each round, drawn or not. */
    double[] probabilities(double[][] scores, int count) {
        double[] probabilities = new double[count];
        double[] drawn = new double[count];
        for (int k = 0; k < rounds.size(); k++) {
            for (int i = 0; i < count; i++) {
                double reached = Math.max(drawn[i], probability(thresholds[k], scores[k][i]));
                // Where nothing was lost so far, assign rather than add, so that a certain item has exactly 1.
                probabilities[i] = responses[k] == 1 && probabilities[i] == drawn[i]
                        ? reached
                        : probabilities[i] + responses[k] * (reached - drawn[i]);
                drawn[i] = Math.max(drawn[i], probability(rounds.get(k).threshold(), scores[k][i]));
            }
        }
        return probabilities;
    }

    /** min(1, t·s). Not even a census gave a probability to an item that came after it. */
    private static double probability(double threshold, double score) {
        return score > 0 ? Math.min(1, threshold * score) : 0;
    }
}
