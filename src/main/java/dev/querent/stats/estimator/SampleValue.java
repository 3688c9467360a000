package dev.querent.stats.estimator;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One of an estimand's values on a sample: a row of the influence matrix.
 *
 * @param index its place among the estimand's values
 * @param expansion the labels' own value, and each item's influence on it
 * @param probed the sample, followed by all stand-ins once for each label that they are tried with
 */
public record SampleValue(LabelledSample sample, int index, Linearisation expansion, Units probed) {
    /** Beside known labels, one drawn label stands for all the rest of the pool, and would decide the value. */
    private static final int LEAST_BESIDE_KNOWN = 10;

    public static List<SampleValue> of(LabelledSample sample) {
        List<Linearisation> rows = List.copyOf(sample.estimand().linearise(sample.units()));
        Units probed = probed(sample, rows.get(0).bounded());
        return IntStream.range(0, rows.size())
                .mapToObj(index -> new SampleValue(sample, index, rows.get(index), probed))
                .toList();
    }

    /** With every class, or with the limits of a scale of numbers. Only a bounded value can take one that is open. */
    private static Units probed(LabelledSample sample, boolean bounded) {
        Bounds scale = Bounds.of(sample.scale());
        double[] tried = sample.scale().type() == LabelScale.Type.NUMBER
                ? DoubleStream.of(scale.lower(), scale.upper())
                        .filter(limit -> bounded || Double.isFinite(limit))
                        .map(Bounds.around(0, 1e100)::clip)
                        .toArray()
                : IntStream.rangeClosed(0, (int) scale.upper()).asDoubleStream().toArray();
        int size = sample.size();
        int standIns = sample.extended().units().size() - size;
        int[] rows = new int[size + tried.length * standIns];
        Arrays.setAll(rows, i -> i < size ? i : size + (i - size) % standIns);
        double[] labels = new double[rows.length];
        Arrays.setAll(labels, i -> i < size ? sample.labels()[i] : tried[(i - size) / standIns]);
        return sample.extended().units().select(rows).with(Outcomes.of(labels));
    }

    public int labelsForValue() {
        Selection items = sample.selection();
        int least = expansion.degree() + (items.census() ? 0 : sample.estimand().parameters());
        return items.census() || items.drawn() == items.size() ? least : Math.max(least, LEAST_BESIDE_KNOWN);
    }

    public int labelsForInterval() {
        int parameters = sample.estimand().parameters();
        return Math.max(labelsForValue(), parameters == 0 ? 2 * expansion.degree() + 1 : 2 * parameters + 5);
    }

    /** Whether no label differs from the others in what it does to the value. */
    public boolean allAlike() {
        return Arrays.stream(expansion.influence()).allMatch(z -> z == 0);
    }

    boolean hasValue() {
        return sample.selection().randomLabels() >= labelsForValue() && expansion.defined();
    }

    /** Whether there is anything to calibrate it on, and any need to. */
    boolean calibrates() {
        return hasValue()
                && !expansion.flat()
                && (sample.extended().best() != null || sample.extended().control() != null)
                && !sample.selection().census();
    }

    /** dᵢ = eᵢ·gᵢ/((1 − r·gᵢ)(1 − hᵢ)), the effect of deleting an item with the residual eᵢ, the share gᵢ and the leverage hᵢ. */
    public double[] deletions(double[] residuals) {
        int degree = expansion.degree();
        double[] effects = new double[sample.size()];
        Arrays.setAll(effects, i -> {
            double share = sample.weights().share(i, degree);
            return residuals[i] * share / (1 - degree * share) / (1 - expansion.leverage(i));
        });
        return effects;
    }

    /** What the design makes of these residuals. */
    ErrorTerms errors(double[] residuals, Scope scope) {
        double[] shares = expansion.exposureOf(sample.units());
        Arrays.setAll(shares, i -> shares[i] * sample.weights().get(i));
        double total = Arrays.stream(shares).sum();
        var effects = new SampleDesign.ItemEffects(
                deletions(residuals), expansion.influence(), total > 0 ? Column.times(1 / total, shares) : shares);
        boolean sizeVaries = scope == Scope.POPULATION
                || (sample.study().isSecondPhase()
                        && sample.selection().poolSize() < sample.study().poolSize());
        return sample.study()
                .design(scope)
                .errors(sample.selection(), effects)
                .plus(
                        sizeVaries && sample.estimand().additive()
                                ? sample.selection().varianceOfSize(expansion.value(), expansion.influence())
                                : 0);
    }
}
