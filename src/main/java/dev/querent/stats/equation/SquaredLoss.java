package dev.querent.stats.equation;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** (y₁ − y₂ − D)²/2. Over all pairs of a pool, its minimiser is the slope of ordinary least squares. */
final class SquaredLoss implements PairLoss {
    @Override
    public double link(double difference) {
        return difference;
    }

    @Override
    public double slope(double difference) {
        return 1;
    }

    @Override
    public double resolution() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean saturates() {
        return false;
    }

    @Override
    public UnaryOperator<double[]> contrasts(double[] labels) {
        double centre = Arrays.stream(labels).average().orElse(0);
        return values -> {
            double total = 0;
            double weighted = 0;
            for (int i = 0; i < labels.length; i++) {
                total += values[i];
                weighted += values[i] * (labels[i] - centre);
            }
            double[] sums = new double[labels.length];
            for (int i = 0; i < labels.length; i++) {
                sums[i] = (labels[i] - centre) * total - weighted;
            }
            return sums;
        };
    }
}
