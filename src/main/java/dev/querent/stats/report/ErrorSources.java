package dev.querent.stats.report;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.interval.IntervalMethod;
import dev.querent.stats.sample.PoolSummary;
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
 * @param answered the number that have a label or a skip, those included
 * @param uniformWidth gives the interval's width for so many uniformly drawn labels, used alone
 */
public record ErrorSources(
        double[] scores,
        double[] probabilities,
        double[] effects,
        double populationVariance,
        int known,
        int earlier,
        int answered,
        boolean clustered,
        DoubleUnaryOperator uniformWidth) {

    static ErrorSources of(Fit fit, IntervalMethod method, PoolSummary summary, Draws draws, double alpha) {
        DrawnSample entries = fit.of().sample().study();
        Selection design = fit.of().sample().selection();
        Linearisation labels = fit.of().expansion();
        double[] residuals = requireNonNull(fit.correction()).residuals();
        double[] effects = new double[entries.random()];
        for (int i = 0; i < design.drawn(); i++) {
            effects[design.entries()[i]] =
                    residuals[i] * design.weights().get(i) / design.weights().total() / (1 - labels.leverage(i));
        }
        double single = IntStream.range(0, effects.length)
                .mapToDouble(i -> effects[i] * effects[i] * (1 - entries.probabilities()[i]))
                .sum();
        if (entries.stages().fractions().present() && single > 0) {
            // Further clusters are expected to be like those so far.
            double factor = Math.sqrt(Math.max(0, fit.variance(fit.scope()) - fit.populationVariance()) / single);
            Arrays.setAll(effects, i -> factor * effects[i]);
        }
        int[] labelled = IntStream.range(0, effects.length)
                .filter(i -> !Double.isNaN(entries.labels()[i]))
                .toArray();
        double[][] scores =
                summary.earlier() == null ? draws.scores() : summary.earlier().scores();
        LabelsAlone alone = new LabelsAlone(fit, method);
        int known = summary.knownRows().length - summary.sampledBefore();
        double poolSize = summary.whole().size();
        return new ErrorSources(
                Arrays.stream(labelled)
                        .mapToDouble(entry -> scores.length == 0 ? 1 : scores[scores.length - 1][entry])
                        .toArray(),
                Column.gather(entries.probabilities(), labelled),
                Column.gather(effects, labelled),
                fit.populationVariance(),
                known,
                summary.sampledBefore(),
                entries.labelled() + entries.skips(),
                entries.stages().fractions().present(),
                count -> alone.width(count * design.poolSize() / poolSize, 1 - known / poolSize, alpha));
    }
}
