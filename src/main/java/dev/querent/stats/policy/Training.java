package dev.querent.stats.policy;

import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.learner.Examples;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every label that models may learn from: the history's, the known ones, then the answers.
 *
 * @param weights make the examples stand for the pool; a history row has 1, and the pool's share their effective number
 */
record Training(Examples examples, double[] labels, double[] weights) {
    /** With fewer examples, nothing is learned. */
    static final int LEAST = 20;

    static Optional<Training> of(StudyData data, Draws draws, Answers answers) {
        int[] answered = IntStream.range(0, draws.size())
                .filter(position -> !Double.isNaN(answers.labels()[position]))
                .toArray();
        if (data.headStart() + answered.length < LEAST) {
            return Optional.empty();
        }
        int history = data.historyRows.length;
        int known = data.knownRows.length;
        int[] rows = Arrays.copyOf(data.knownRows, known + answered.length);
        double[] labels = Arrays.copyOf(data.historyLabels, history + rows.length);
        System.arraycopy(data.knownLabels, 0, labels, history, known);
        double[] weights = new double[labels.length];
        Arrays.fill(weights, 1);
        Arrays.fill(weights, history, history + known, data.known.cardinality() / (double) Math.max(1, known));
        double[] probabilities = Inclusion.probabilities(draws, answers);
        for (int i = 0; i < answered.length; i++) {
            rows[known + i] = draws.rows()[answered[i]];
            labels[history + known + i] = answers.labels()[answered[i]];
            weights[history + known + i] = 1 / probabilities[answered[i]];
        }
        double scale = Arrays.stream(weights, history, weights.length).sum()
                / Arrays.stream(weights, history, weights.length)
                        .map(w -> w * w)
                        .sum();
        IntStream.range(history, weights.length).forEach(i -> weights[i] *= scale);
        return Optional.of(new Training(new Examples(data.features(), rows), labels, weights));
    }

    int size() {
        return labels.length;
    }
}
