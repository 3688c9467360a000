package dev.querent.labelling;

import dev.querent.definition.Aggregation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** One label from several, given in the order of their arrival. A tie goes to the earliest, which favours no value. */
final class Consensus {
    private Consensus() {}

    static double of(double[] labels, Aggregation aggregation) {
        if (labels.length == 1) {
            return labels[0] + 0.0; // Not −0, as a mean never is.
        }
        double[] sorted = labels.clone();
        Arrays.sort(sorted);
        return switch (aggregation) {
            case MEAN -> mean(sorted);
            case MEDIAN ->
                earliest(
                        labels,
                        label -> label == sorted[(sorted.length - 1) / 2] || label == sorted[sorted.length / 2]);
            case MAJORITY -> {
                long most = DoubleStream.of(labels)
                        .mapToLong(label -> count(labels, label))
                        .max()
                        .orElseThrow();
                yield earliest(labels, label -> count(labels, label) == most);
            }
        };
    }

    /** In decimal, so that equal means tie exactly and a mean never leaves the labels' range. */
    private static double mean(double[] labels) {
        BigDecimal sum = DoubleStream.of(labels).mapToObj(BigDecimal::valueOf).reduce(BigDecimal.ZERO, BigDecimal::add);
        return sum.divide(BigDecimal.valueOf(labels.length), MathContext.DECIMAL128)
                .doubleValue();
    }

    private static double earliest(double[] labels, DoublePredicate wanted) {
        return DoubleStream.of(labels).filter(wanted).findFirst().orElseThrow();
    }

    private static long count(double[] labels, double value) {
        return DoubleStream.of(labels).filter(label -> label == value).count();
    }
}
