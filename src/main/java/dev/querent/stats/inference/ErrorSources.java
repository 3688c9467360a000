package dev.querent.stats.inference;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Linearisation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where an estimate's variance comes from, for each sampled item that has a label.
 *
 * @param scores what the last round gave each
 * @param effects each item's share of the error
 * @param populationVariance what drawing the pool adds
 * @param known the number of items with a known label
 * @param earlier the number in an earlier sample
 * @param uniformWidth gives the interval's width for so many uniformly drawn labels, used alone
 */
public record ErrorSources(
        double[] scores,
        double[] probabilities,
        double[] effects,
        double populationVariance,
        int known,
        int earlier,
        DoubleUnaryOperator uniformWidth) {

    static ErrorSources of(Estimation estimation, DrawnSample entries, PoolSummary summary, Draws draws, double alpha) {
        SampleDesign design = estimation.of.sample().design();
        Linearisation labels = estimation.of.labels();
        double[] residuals = requireNonNull(estimation.fit).residuals();
        double[] effects = new double[entries.random()];
        for (int i = 0; i < design.drawn(); i++) {
            effects[design.entries()[i]] =
                    residuals[i] * design.weights().get(i) / design.weights().total() / (1 - labels.leverage(i));
        }
        int[] labelled = IntStream.range(0, effects.length)
                .filter(i -> !Double.isNaN(entries.labels()[i]))
                .toArray();
        double[][] scores = summary.earlier == null ? draws.scores() : summary.earlier.scores();
        LabelsAlone alone = new LabelsAlone(estimation, estimation.infer());
        int known = summary.known.count() - summary.sampledBefore();
        double poolSize = summary.whole.size();
        return new ErrorSources(
                Arrays.stream(labelled)
                        .mapToDouble(entry -> scores.length == 0 ? 1 : scores[scores.length - 1][entry])
                        .toArray(),
                Column.gather(entries.probabilities(), labelled),
                Column.gather(effects, labelled),
                estimation.populationVariance(),
                known,
                summary.sampledBefore(),
                count -> alone.width(count * design.poolSize() / poolSize, 1 - known / poolSize, alpha));
    }
}
