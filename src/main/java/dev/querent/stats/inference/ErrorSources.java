package dev.querent.stats.inference;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Linearisation;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where an estimate's variance comes from, for each drawn item that has a label.
 *
 * @param effects each item's share of the error
 * @param unitVariance S², the variance of one uniformly drawn label's influence
 * @param known the number of items with a known label
 * @param uniformWidth gives the interval's width for so many uniformly drawn labels, used alone
 */
public record ErrorSources(int[] positions, double[] probabilities, double[] effects, double unitVariance, int known, DoubleUnaryOperator uniformWidth) {
    static ErrorSources of(Estimation estimation, DrawnSample entries, int poolSize, double alpha) {
        SampleDesign design = estimation.of.sample().design();
        Linearisation labels = estimation.of.labels();
        double[] residuals = requireNonNull(estimation.fit).residuals();
        double[] effects = new double[entries.random()];
        double squares = 0;
        double total = 0;
        for (int i = 0; i < design.drawn(); i++) {
            double weight = design.weights().get(i);
            effects[design.entries()[i]] =
                    residuals[i] * weight / design.weights().total() / (1 - labels.leverage(i));
            squares += weight * labels.influence()[i] * labels.influence()[i];
            total += weight;
        }
        int[] positions = IntStream.range(0, effects.length)
                .filter(i -> !Double.isNaN(entries.labels()[i]))
                .toArray();
        LabelsAlone alone = new LabelsAlone(estimation, estimation.infer());
        int known = entries.labels().length - entries.random();
        return new ErrorSources(
                positions,
                Column.gather(entries.probabilities(), positions),
                Column.gather(effects, positions),
                total > 0 && Double.isFinite(squares) ? squares / total * poolSize / design.poolSize() : 0,
                known,
                count -> alone.width(count * design.poolSize() / poolSize, 1 - known / (double) poolSize, alpha));
    }
}
