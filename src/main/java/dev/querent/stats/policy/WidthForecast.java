package dev.querent.stats.policy;

import dev.querent.stats.data.Bisection;
import dev.querent.stats.report.ErrorSources;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The width that an interval is expected to have at another budget, if the models and the last round's scores stay as
 * they are.
 *
 * <p>A larger budget raises each probability π to π′ = max(π, min(1, t·s)). The labelled items, with their weights 1/π,
 * stand for the pool, so they give both the t that spends the budget and the variance Σ d²·π·(1/π′ − 1). What the present
 * interval has beyond 2z standard errors (for few labels, skew or rare events) is taken to shrink as 1/m − 1/n.
 */
public final class WidthForecast {

    private final ErrorSources sources;
    private final double[] scores;
    private final int poolSize;
    private final int labels;
    private final int answered;
    private final boolean afresh;
    private final double represented;
    private final double quantile;
    private final double populationVariance;
    private final double excess;

    WidthForecast(ErrorSources sources, int poolSize, double width, double quantile, boolean afresh) {
        this.sources = sources;
        this.afresh = afresh;
        this.answered = afresh ? 0 : sources.answered() - sources.earlier();
        this.quantile = quantile;
        this.poolSize = poolSize;
        scores = sources.scores();
        labels = scores.length;
        represented = Arrays.stream(sources.probabilities()).map(p -> 1 / p).sum();
        populationVariance = sources.populationVariance();
        excess = width - 2 * quantile * Math.sqrt(variance(labels) + populationVariance);
    }

    /** Items that have spent budget so far. */
    public int answered() {
        return answered;
    }

    /** Those of an earlier sample included. */
    public int labels() {
        return labels;
    }

    public int askable() {
        return sampleable() - sources.earlier();
    }

    /** The items whose labels are a matter of chance. */
    private int sampleable() {
        return poolSize - sources.known();
    }

    public double width(int budget) {
        double expected = labelsAt(budget);
        double width = width(variance(expected), expected);
        double alone = afresh && !sources.clustered()
                ? sources.uniformWidth().applyAsDouble(Math.max(1, expected))
                : Double.NaN;
        // A study's first labels are random ones, so a small one does no worse than those.
        return alone < width ? alone : width;
    }

    /** With as many uniformly drawn labels, and no model. */
    public double uniformWidth(int budget) {
        double width = sources.uniformWidth().applyAsDouble(Math.max(1, labelsAt(budget) - sources.earlier()));
        // A quantile far out has no interval from few labels.
        return Double.isFinite(width) ? width : width(budget);
    }

    /** The least budget, no less than is spent, that reaches a width; null if none does. */
    public @Nullable Integer budgetFor(double width) {
        return least(
                afresh ? Math.min(askable(), Schedule.LEAST_FIRST_ROUND) : answered, budget -> width(budget) <= width);
    }

    public @Nullable Integer uniformBudgetFor(double width) {
        return least(
                Math.min(afresh ? askable() : answered, Schedule.LEAST_FIRST_ROUND),
                budget -> uniformWidth(budget) <= width);
    }

    private @Nullable Integer least(int from, IntPredicate enough) {
        return enough.test(askable()) ? Integer.valueOf(Bisection.least(from, askable(), enough)) : null;
    }

    /** Skips are expected to go on at the same rate. */
    private double labelsAt(int budget) {
        return sources.earlier() + (answered == 0 ? budget : budget * (double) (labels - sources.earlier()) / answered);
    }

    private double width(double variance, double expected) {
        double left =
                labels < sampleable() ? (1 / expected - 1.0 / sampleable()) / (1.0 / labels - 1.0 / sampleable()) : 1;
        // An interval that its range cut short says nothing of a smaller sample's.
        double beyond = excess * (excess < 0 ? Math.min(1, left) : left);
        return Math.max(0, 2 * quantile * Math.sqrt(Math.max(0, variance) + populationVariance) + beyond);
    }

    private double variance(double expected) {
        if (expected >= sampleable()) {
            return 0;
        }
        double[] probabilities = sources.probabilities();
        // The weights add up to about, not exactly, the number of items.
        double threshold = expected > labels
                ? threshold(labels + (expected - labels) * (represented - labels) / (sampleable() - labels))
                : 0;
        double variance = 0;
        for (int i = 0; i < labels; i++) {
            double raised = expected > labels ? raised(i, threshold) : probabilities[i] * expected / labels;
            variance += sources.effects()[i] * sources.effects()[i] * probabilities[i] * (1 / raised - 1);
        }
        return variance;
    }

    /** The t at which Σπ′/π is a given count. */
    private double threshold(double count) {
        double most = 1 / Arrays.stream(scores).min().orElseThrow();
        return Bisection.newton(Math.min(most, count / represented), most, 1e-4, threshold -> {
            double[] over = {-count, 0};
            for (int i = 0; i < labels; i++) {
                double raised = raised(i, threshold);
                over[0] += raised / sources.probabilities()[i];
                over[1] += raised == threshold * scores[i] ? scores[i] / sources.probabilities()[i] : 0;
            }
            return over;
        });
    }

    private double raised(int item, double threshold) {
        return Math.max(sources.probabilities()[item], Math.min(1, threshold * scores[item]));
    }
}
