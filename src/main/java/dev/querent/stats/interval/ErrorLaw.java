package dev.querent.stats.interval;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Once;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Selection;
import dev.querent.stats.design.UnitEffects;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.statistics.distribution.TDistribution;

/** What is known of an estimate's error, apart from how an interval is made of it. */
public final class ErrorLaw {
    /** With fewer, Student's distribution has no variance. */
    private static final double LEAST_FREEDOM = 2;

    private final Fit fit;
    private final GammaSum seen;
    private final double freedom;
    private final Once<List<UnseenItem>> unseen;

    /** Foresees the error of so many uniformly drawn labels, used alone. */
    public interface OfLabelsAlone {
        /** They are drawn with this probability, from items that are this share of the pool. */
        ErrorLaw with(double labels, double probability, double share);
    }

    private ErrorLaw(Fit fit, GammaSum seen, double freedom, Supplier<List<UnseenItem>> unseen) {
        this.fit = fit;
        this.seen = seen;
        this.freedom = freedom;
        this.unseen = new Once<>(unseen);
    }

    /** For a fit that has errors. */
    static ErrorLaw of(Fit fit) {
        ErrorTerms errors = requireNonNull(fit.errors());
        LabelledSample sample = fit.of().sample();
        double[] effects = new double[0];
        double[] divisors = new double[0];
        // Among counts of classes, the gamma already allows for a few heavy items. Among other effects, nothing does.
        boolean counts = !UnseenItems.graded(fit.of()) && sample.estimand().parameters() == 0;
        double freedom = sample.selection().randomLabels()
                - Math.max(1, sample.estimand().parameters());
        for (UnitEffects stage : errors.stages()) {
            double squares = Column.dot(stage.effects(), stage.effects());
            double scale = squares > 0 ? Math.sqrt(stage.variance() / squares) : 1;
            effects = Column.join(effects, Column.times(scale, stage.deletions()));
            divisors = Column.join(divisors, Column.times(Math.min(1, scale), stage.shares()));
            freedom = counts ? freedom : Math.min(freedom, Math.max(LEAST_FREEDOM, stage.effectiveCount() - 1));
        }
        double[] once = new double[effects.length];
        Arrays.fill(once, 1);
        return new ErrorLaw(
                fit,
                GammaSum.of(once, effects, divisors, errors.extra()),
                Math.min(freedom, errors.clusters() - 1),
                () -> new UnseenItems(fit.of()).of(fit));
    }

    /** As far as this fit's sample foretells it. */
    public static OfLabelsAlone ofLabelsAlone(Fit fit) {
        Linearisation expansion = fit.of().expansion();
        Selection items = fit.of().sample().selection();
        double total = items.weights().total();
        double[] counts = new double[items.size()];
        double[] effects = new double[items.size()];
        double[] divisors = expansion.exposureOf(fit.of().sample().units());
        double usual = items.weights().mean(divisors);
        Arrays.setAll(counts, i -> 1 / items.probabilities()[i] / total);
        Arrays.setAll(effects, i -> items.population().weight(i) * expansion.influence()[i]);
        Arrays.setAll(divisors, i -> usual > 0 ? items.population().weight(i) * divisors[i] / usual : 0);
        GammaSum ofOne = GammaSum.of(counts, effects, divisors, 0);
        double now = Math.min(total, items.randomLabels());
        List<UnseenItem> missed = new UnseenItems(fit.of()).ofLabelsAlone(now / total);
        double ofPool = fit.populationVariance();
        return (labels, probability, share) -> new ErrorLaw(
                fit,
                ofOne.resized(labels, Math.sqrt(1 - probability) * share / labels, ofPool),
                Math.max(LEAST_FREEDOM, labels - 1),
                () -> missed.stream()
                        .map(item -> item.times(share * now / labels, fit.scope() == Scope.POOL ? 1 - probability : 1))
                        .toList());
    }

    /** The effects of the units that have been seen. */
    GammaSum seen() {
        return seen;
    }

    /** On the side −1 or 1. */
    UnseenItem unseen(int side) {
        return unseen.get().get(side < 0 ? 0 : 1);
    }

    int labels() {
        return fit.of().sample().selection().randomLabels();
    }

    /** Whether anything says how far off the value may be. */
    boolean known() {
        return Double.isFinite(seen.variance())
                && (seen.variance() > 0 || unseen(-1).effect() + unseen(1).effect() > 0);
    }

    /** Student's quantile, with as many degrees of freedom as the value has units to rest on, less one. */
    double student(double alpha) {
        return TDistribution.of(Math.max(1, freedom)).inverseSurvivalProbability(alpha / 2);
    }

    /** The interval whose sides have these lengths in the value's first-order expansion. */
    Bounds ends(IntToDoubleFunction length) {
        Linearisation expansion = fit.of().expansion();
        double centre = expansion.range().clip(fit.value());
        double shift = requireNonNull(fit.correction()).shift();
        return new Bounds(
                centre + expansion.moved(shift, -length.applyAsDouble(-1)),
                centre + expansion.moved(shift, length.applyAsDouble(1)));
    }
}
