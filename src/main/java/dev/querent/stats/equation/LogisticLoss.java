package dev.querent.stats.equation;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * ln(1 + exp(−sign(y₁ − y₂)·D)) = ln(2·cosh(D/2)) − sign(y₁ − y₂)·D/2. A tie counts as half a win for each item.
 */
final class LogisticLoss implements PairLoss {
    @Override
    public double link(double difference) {
        return 1 / (1 + Math.exp(-difference)) - 0.5;
    }

    @Override
    public double slope(double difference) {
        double odds = Math.exp(-Math.abs(difference));
        return odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public double resolution() {
        return 0.2;
    }

    @Override
    public boolean saturates() {
        return true;
    }

    /** With normal errors E κ = Φ(Δŷ/(√2·σ)) − ½, which is close to the link at 1.2·Δŷ/σ. For probabilities it is Δŷ/2. */
    @Override
    public UnaryOperator<double[]> expectedContrasts(double[] predictions, double deviation, boolean binary) {
        if (binary) {
            return new SquaredLoss()
                    .contrasts(Arrays.stream(predictions)
                            .map(p -> Bounds.SHARE.clip(p) / 2)
                            .toArray());
        }
        return Pairs.link(this, Column.times(1.2 / deviation, predictions));
    }

    @Override
    public UnaryOperator<double[]> contrasts(double[] labels) {
        double[] sorted = new double[labels.length];
        Arrays.setAll(sorted, i -> labels[i] + 0.0);
        Arrays.sort(sorted);
        // A binary search finds the same index for equal labels, which is all that ties need.
        int[] places = new int[labels.length];
        Arrays.setAll(places, i -> Arrays.binarySearch(sorted, labels[i] + 0.0));
        return values -> {
            double[] before = new double[places.length + 1];
            for (int i = 0; i < places.length; i++) {
                before[places[i] + 1] += values[i];
            }
            for (int place = 1; place < before.length; place++) {
                before[place] += before[place - 1];
            }
            double[] sums = new double[places.length];
            Arrays.setAll(sums, i -> (before[places[i]] - (before[places.length] - before[places[i] + 1])) / 2);
            return sums;
        };
    }
}
