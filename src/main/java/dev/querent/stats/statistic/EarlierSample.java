package dev.querent.stats.statistic;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Weights;
import dev.querent.stats.spec.PriorSample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the probabilities with which a {@link PriorSample} was drawn. */
public final class EarlierSample {
    /** Predictions this many standard errors from the pool's are no matter of chance. */
    private static final double BEYOND_CHANCE = 4.5;

    private static final int FEWEST_TO_JUDGE = 30;

    private EarlierSample() {}

    /** Every item's, given the rows that are in the sample. */
    public static double[] probabilities(PriorSample prior, Frame pool, int[] rows) {
        if (prior.probabilityColumn() != null) {
            double[] stated = pool.numbers(prior.probabilityColumn());
            Arrays.stream(rows)
                    .filter(row -> Double.isNaN(stated[row]))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InvalidDesignException(
                                "priorSample.probabilityColumn",
                                "Row %d has a label, but no probability.".formatted(row + 1));
                    });
            return stated;
        }
        Grouping strata = prior.strataColumn() == null
                ? new Grouping(List.of(""), new int[pool.size()])
                : Grouping.of(pool, prior.strataColumn());
        double[] sizes = new double[strata.names().size()];
        double[] sampled = new double[sizes.length];
        Arrays.stream(strata.groups()).forEach(stratum -> sizes[stratum]++);
        Arrays.stream(rows).forEach(row -> sampled[strata.groups()[row]]++);
        IntStream.range(0, sizes.length)
                .filter(stratum -> sampled[stratum] == 0)
                .findFirst()
                .ifPresent(stratum -> {
                    throw new InvalidDesignException(
                            "priorSample.strataColumn",
                            "No item of the stratum '%s' has a label. Merge it with another, or use knownLabelColumn."
                                    .formatted(strata.names().get(stratum)));
                });
        return Arrays.stream(strata.groups())
                .mapToDouble(stratum -> sampled[stratum] / sizes[stratum])
                .toArray();
    }

    /** Warns if the sample's predictions differ from the pool's far beyond chance. */
    public static List<Warning> doubts(double[] probabilities, int[] rows, double[] predictions) {
        double[] centred = Weights.unit(predictions.length).centred(predictions);
        double gap = Arrays.stream(rows)
                .mapToDouble(row -> centred[row] / probabilities[row])
                .sum();
        double ofSample = Arrays.stream(rows)
                .mapToDouble(row -> (1 - probabilities[row]) * Math.pow(centred[row] / probabilities[row], 2))
                .sum();
        // A sample that has missed a long tail shows too little spread, so the pool's has a say where it is known.
        double ofPool = IntStream.range(0, centred.length)
                .mapToDouble(row -> (1 / probabilities[row] - 1) * centred[row] * centred[row])
                .sum();
        double variance = Double.isNaN(ofPool) ? ofSample : ofPool;
        return rows.length < FEWEST_TO_JUDGE || !(variance > 0) || Math.abs(gap) < BEYOND_CHANCE * Math.sqrt(variance)
                ? List.of()
                : List.of(
                        new Warning(
                                "not_a_random_sample",
                                "The labelled items' predictions differ from the pool's far beyond chance, so they were not drawn as priorSample says,"
                                        + " and the interval does not hold. For labels that were chosen in any other way, use knownLabelColumn."));
    }
}
