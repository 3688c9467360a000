package dev.querent.stats.policy;

import dev.querent.stats.data.Outcomes;
import dev.querent.stats.learner.Signal;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes predictions of binary labels or categories as the classes' probabilities. */
record ClassForecast(Predictions predictions, Knots labels) implements PredictiveDistribution {
    @Override
    public double[] masses(int row) {
        double[] masses = new double[labels.size()];
        Arrays.setAll(masses, label -> predictions.pool().probability(row, label, masses.length));
        return masses;
    }

    @Override
    public Moments moments(double[][] table, @Nullable Signal cells) {
        Moments moments =
                new Moments(predictions.values().zeros(), predictions.values().zeros());
        fill(moments, Signal::pool, predictions.pool(), table, cells);
        fill(moments, Signal::history, predictions.history(), table, cells);
        return moments;
    }

    private static void fill(
            Moments moments,
            Function<Signal, double[]> part,
            Outcomes outcomes,
            double[][] table,
            @Nullable Signal cells) {
        double[] means = part.apply(moments.mean());
        double[] deviations = part.apply(moments.deviation());
        double[] places = cells == null ? null : part.apply(cells);
        for (int row = 0; row < means.length; row++) {
            double square = 0;
            for (int label = 0; label < table.length; label++) {
                double probability = outcomes.probability(row, label, table.length);
                double value = Knots.read(table[label], places == null ? 0 : places[row]);
                means[row] += probability * value;
                square += probability * value * value;
            }
            deviations[row] = Math.sqrt(Math.max(0, square - means[row] * means[row]));
        }
    }
}
