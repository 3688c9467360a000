package dev.querent.stats.policy;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Weights;
import dev.querent.stats.learner.Signal;
import java.util.Arrays;
import java.util.List;

/** A prediction for every item of the pool and every history row that trains. */
record Predictions(Outcomes pool, Outcomes history) {
    static Predictions of(Signal values) {
        return new Predictions(Outcomes.of(values.pool()), Outcomes.of(values.history()));
    }

    static Predictions ofProbabilities(List<Signal> probabilities) {
        return new Predictions(
                Outcomes.ofProbabilities(
                        probabilities.stream().map(Signal::pool).toArray(double[][]::new)),
                Outcomes.ofProbabilities(
                        probabilities.stream().map(Signal::history).toArray(double[][]::new)));
    }

    Signal values() {
        return new Signal(pool.values(), history.values());
    }

    Signal probability(int label, int classes) {
        return new Signal(probabilities(pool, label, classes), probabilities(history, label, classes));
    }

    /** The same, knowing how far the examples' labels lie from them. */
    Predictions withDeviation(Training training) {
        double[] errors = Column.plus(training.labels(), -1, training.examples().gather(values()));
        double deviation = Math.sqrt(Weights.of(training.weights()).meanSquare(errors));
        double usable = deviation > 0 && Double.isFinite(deviation) ? deviation : 1e-3;
        return new Predictions(pool.withDeviation(usable), history.withDeviation(usable));
    }

    private static double[] probabilities(Outcomes outcomes, int label, int classes) {
        if (outcomes.probabilities().length > 0) {
            return outcomes.probabilities()[label];
        }
        double[] probabilities = new double[outcomes.values().length];
        Arrays.setAll(probabilities, item -> outcomes.probability(item, label, classes));
        return probabilities;
    }
}
