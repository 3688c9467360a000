package dev.querent.stats.report;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.design.Selection;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.interval.ConfidenceCurve;
import dev.querent.stats.interval.ErrorLaw;
import dev.querent.stats.interval.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** What uniformly drawn labels and no model would give for a value, as far as its sample foretells that. */
final class LabelsAlone {
    private final Fit fit;
    private final IntervalMethod method;
    private final ErrorLaw.OfLabelsAlone errors;

    LabelsAlone(Fit fit, IntervalMethod method) {
        this.fit = fit;
        this.method = method;
        errors = ErrorLaw.ofLabelsAlone(fit);
    }

    /** S², the variance over the pool of an item's influence times its weight in the population. */
    static double unitVariance(Fit fit) {
        Selection items = fit.of().sample().selection();
        double[] weighted = fit.of().expansion().influence().clone();
        Arrays.setAll(weighted, i -> weighted[i] * Math.sqrt(items.population().weight(i)));
        return items.weights().meanSquare(weighted);
    }

    /** With as many labels as the fit has. */
    static double standardError(Fit fit) {
        Selection items = fit.of().sample().selection();
        return fit.errors() == null
                ? Double.NaN
                : Math.sqrt(unitVariance(fit) * (1.0 / items.randomLabels() - 1.0 / items.poolSize())
                        + fit.populationVariance());
    }

    /** The number of such labels that have these fits' variance over the pool, on average. */
    static double effectiveSampleSize(List<Fit> fits) {
        Selection items = fits.get(0).of().sample().selection();
        double relative = fits.stream()
                .mapToDouble(fit -> items.census()
                        ? 0
                        : fit.variance(Scope.POOL) > 0 ? fit.variance(Scope.POOL) / unitVariance(fit) : Double.NaN)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        return relative == 0 ? items.poolSize() : 1 / (relative + 1.0 / items.poolSize());
    }

    /**
     * The width with so many labels in the value's own pool or group; NaN if it cannot be foreseen.
     *
     * @param askable the share of its items that they are drawn from; the rest have a known label
     */
    double width(double labels, double askable, double alpha) {
        double probability =
                Math.min(1, labels / (askable * fit.of().sample().selection().poolSize()));
        ConfidenceCurve intervals = method.of(errors.with(labels, probability, askable));
        return intervals != null
                ? fit.of().expansion().range().clip(intervals.at(alpha)).width()
                : probability == 1 ? 0 : Double.NaN;
    }

    /** How many such labels give these values intervals as narrow as they have, by their geometric mean; at most all. */
    static double labelsFor(List<LabelsAlone> values, double[] widths, double alpha) {
        int size = values.get(0).fit.of().sample().selection().poolSize();
        DoublePredicate enough = log -> IntStream.range(0, widths.length)
                        .mapToDouble(j ->
                                Math.log(values.get(j).width(Math.min(size, Math.exp(log)), 1, alpha) / widths[j]))
                        .sum()
                <= 0;
        return Math.exp(Bisection.narrow(0, Math.log(size), 14, enough).upper());
    }
}
