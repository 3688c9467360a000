package dev.querent.stats.policy;

import dev.querent.stats.learner.Signal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts an ordered label as its prediction plus the error of an example whose prediction is near in rank. Each fold
 * takes its examples from the other folds.
 */
final class NeighbourForecast implements PredictiveDistribution {
    private static final int KNOTS = 32;

    private final StudyData data;
    private final Signal predictions;
    private final Knots labels;
    private final Knots knots;

    /** The weight of each label knot, as {@code [fold][prediction knot][label knot]}. */
    private final double[][][] masses;

    NeighbourForecast(StudyData data, Training training, Signal predictions, Knots labels) {
        this.data = data;
        this.predictions = predictions;
        this.labels = labels;
        knots = Knots.of(predictions.pool(), data.features().sampledRows(), KNOTS);
        masses = new double[data.features().foldCount()][knots.size()][labels.size() + 1];
        double[] predicted = training.examples().gather(predictions);
        int[] order = IntStream.range(0, predicted.length)
                .boxed()
                .sorted(Comparator.comparingDouble(example -> predicted[example]))
                .mapToInt(example -> example)
                .toArray();
        int reach = (int) Math.ceil(4 * Math.pow(order.length, 0.65));
        int centre = 0;
        for (int g = 0; g < knots.size(); g++) {
            double knot = knots.points()[g];
            while (centre < order.length - 1 && predicted[order[centre]] < knot) {
                centre++;
            }
            for (int rank = Math.max(0, centre - reach + 1); rank < Math.min(order.length, centre + reach); rank++) {
                int example = order[rank];
                double place = labels.place(training.labels()[example] + (knot - predicted[example]));
                spread(g, training.examples().folds()[example], place, reach - Math.abs(rank - centre));
            }
        }
    }

    @Override
    public Knots labels() {
        return labels;
    }

    @Override
    public double[] masses(int row) {
        return masses[data.folds()[row]][
                (int) Math.round(knots.place(predictions.pool()[row]))];
    }

    @Override
    public Moments moments(double[][] table, @Nullable Signal cells) {
        double[][][] means = new double[masses.length][knots.size()][table[0].length];
        double[][][] deviations = new double[masses.length][knots.size()][table[0].length];
        for (int fold = 0; fold < masses.length; fold++) {
            for (int g = 0; g < knots.size(); g++) {
                average(table, masses[fold][g], means[fold][g], deviations[fold][g]);
            }
        }
        Moments moments = new Moments(predictions.zeros(), predictions.zeros());
        BiConsumer<Function<Signal, double[]>, byte[]> fill = (part, folds) -> {
            double[] predicted = part.apply(predictions);
            double[] places = cells == null ? null : part.apply(cells);
            double[] mean = part.apply(moments.mean());
            double[] deviation = part.apply(moments.deviation());
            for (int row = 0; row < predicted.length; row++) {
                double place = knots.place(predicted[row]);
                double cell = places == null ? 0 : places[row];
                mean[row] = read(means[folds[row]], place, cell);
                deviation[row] = read(deviations[folds[row]], place, cell);
            }
        };
        fill.accept(Signal::pool, data.folds());
        fill.accept(Signal::history, data.features().historyFolds());
        return moments;
    }

    private void spread(int knot, int ownFold, double place, double weight) {
        int left = (int) place;
        for (int fold = 0; fold < masses.length; fold++) {
            if (fold != ownFold) {
                masses[fold][knot][left] += weight * (1 - (place - left));
                masses[fold][knot][left + 1] += weight * (place - left);
            }
        }
    }

    private static void average(double[][] table, double[] masses, double[] means, double[] deviations) {
        double total = Arrays.stream(masses).sum();
        for (int k = 0; k < table.length; k++) {
            double share = masses[k] / total;
            for (int cell = 0; share > 0 && cell < means.length; cell++) {
                means[cell] += share * table[k][cell];
                deviations[cell] += share * table[k][cell] * table[k][cell];
            }
        }
        Arrays.setAll(deviations, cell -> Math.sqrt(Math.max(0, deviations[cell] - means[cell] * means[cell])));
    }

    private static double read(double[][] table, double place, double cell) {
        int left = (int) place;
        double value = Knots.read(table[left], cell);
        return left == place ? value : value + (place - left) * (Knots.read(table[left + 1], cell) - value);
    }
}
