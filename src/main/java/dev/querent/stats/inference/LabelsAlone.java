package dev.querent.stats.inference;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Weights;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.SamplingMoments;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The interval that a value would have from uniformly drawn labels and no model, as far as its sample foretells that. */
final class LabelsAlone {
    private final Inference inference;
    private final Estimation estimation;
    /** As a share of S². */
    private final double populationVariance;
    /** The pool's means of the influence's powers, from 0 to 4. */
    private final double[] powers = new double[5];
    /** That of a single label. */
    private final RareEventBound bound;

    LabelsAlone(Estimation estimation, Inference inference) {
        this.estimation = estimation;
        this.inference = inference;
        Weights weights = estimation.of.sample().weights();
        Population population = estimation.of.sample().design().population();
        double[] influence = estimation.of.labels().influence().clone();
        Arrays.setAll(influence, i -> population.weight(i) * influence[i]);
        IntToDoubleFunction share = i -> weights.get(i) / population.weight(i) / weights.total();
        populationVariance = estimation.influenceVariance() > 0
                ? estimation.populationVariance() / estimation.influenceVariance()
                : 0;
        double spread = Math.sqrt(estimation.influenceVariance());
        for (int i = 0; i < influence.length && spread > 0; i++) {
            double term = share.applyAsDouble(i);
            for (int power = 0; power < powers.length; power++) {
                powers[power] += term;
                term *= influence[i] / spread;
            }
        }
        bound = RareEventBound.of(
                estimation.room(),
                i -> new RareEventBound.Member(share.applyAsDouble(i), population.weight(i), 1, influence[i]));
    }

    /**
     * The width with so many labels in the value's own pool or group.
     *
     * @param askable the share of its items that they are drawn from; the rest have a known label
     */
    double width(double labels, double askable, double alpha) {
        int size = estimation.of.sample().design().poolSize();
        double leftOut = Math.max(0, 1 - labels / (askable * size));
        double share = askable / labels;
        boolean population = estimation.options.scope() == Scope.POPULATION;
        double variance = leftOut * labels * share * share + populationVariance;
        double cubes = variance > 0 ? labels * Math.pow(share, 3) * powers[3] / Math.pow(variance, 1.5) : 0;
        SamplingMoments moments = new SamplingMoments(
                variance * estimation.influenceVariance(),
                variance > 0 ? leftOut * leftOut * labels * Math.pow(share, 4) * powers[4] / (variance * variance) : 0,
                leftOut * (2 * leftOut - 1) * cubes,
                leftOut * leftOut * cubes,
                (int) Math.round(labels));
        return inference
                .confidence(moments, bound.times((population ? 1 : leftOut) * share), estimation.options)
                .at(alpha)
                .width();
    }

    /** How many such labels give these values intervals as narrow as they have, by their geometric mean; at most all. */
    static double labelsFor(List<LabelsAlone> values, double[] widths, double alpha) {
        int size = values.get(0).estimation.of.sample().design().poolSize();
        return Math.exp(Bisection.narrow(
                        0,
                        Math.log(size),
                        14,
                        log -> IntStream.range(0, widths.length)
                                        .mapToDouble(j ->
                                                Math.log(values.get(j).width(Math.min(size, Math.exp(log)), 1, alpha)
                                                        / widths[j]))
                                        .sum()
                                <= 0)
                .upper());
    }
}
