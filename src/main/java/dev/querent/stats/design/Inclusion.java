package dev.querent.stats.design;

/**
 * The probability that a drawn item has a label by now.
 *
 * <p>Round k raises an item's probability to min(1, tₖ·sᵢₖ), which adds Δπᵢₖ ≥ 0. While answers are out, the round is cut
 * after its furthest answered item; that prefix is itself a priority sample, whose threshold is the next key. With ρₖ the
 * share of the prefix that has a label, πᵢ = Σₖ ρₖ·Δπᵢₖ. This holds whether answers come in queue order or at random,
 * provided that, within a round, not answering is unrelated to the label.
 */
public final class Inclusion {
    private Inclusion() {}

    /** min(1, t·s). Not even a census gave a chance to an item that came after it. */
    static double chance(double threshold, double score) {
        return score > 0 ? Math.min(1, threshold * score) : 0;
    }

    /** Each position's probability. It is above 0 wherever there is a label. */
    public static double[] probabilities(Draws draws, Answers answers) {
        return probabilities(draws, answers, draws.scores(), draws.size());
    }

    /** The same for so many items with these scores in each round, drawn or not. */
    static double[] probabilities(Draws draws, Answers answers, double[][] scoresByRound, int count) {
        double[] probabilities = new double[count];
        double[] drawn = new double[count];
        int start = 0;
        for (Round round : draws.rounds()) {
            int end = start + round.size();
            int cut = start;
            int labelled = 0;
            for (int position = start; position < end; position++) {
                boolean hasLabel = !Double.isNaN(answers.labels()[position]);
                labelled += hasLabel ? 1 : 0;
                cut = hasLabel || answers.skipped()[position] ? position + 1 : cut;
            }
            double threshold = cut == end ? round.threshold() : draws.keys()[cut];
            double response = labelled == round.size() ? 1 : labelled / (double) Math.max(1, cut - start);
            double[] scores = scoresByRound[round.number() - 1];
            for (int i = 0; i < probabilities.length; i++) {
                double reached = Math.max(drawn[i], chance(threshold, scores[i]));
                // Where nothing was lost so far, assign rather than add, so that a certain item has exactly 1.
                probabilities[i] = response == 1 && probabilities[i] == drawn[i]
                        ? reached
                        : probabilities[i] + response * (reached - drawn[i]);
                drawn[i] = Math.max(drawn[i], chance(round.threshold(), scores[i]));
            }
            start = end;
        }
        return probabilities;
    }
}
