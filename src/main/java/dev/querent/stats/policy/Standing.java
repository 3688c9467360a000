package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.Estimate;
import dev.querent.stats.Estimates;
import dev.querent.stats.Rankings;
import dev.querent.stats.Summary;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.estimator.Residuals;
import dev.querent.stats.estimator.Spread;
import dev.querent.stats.ranking.RankingFit;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The default estimate of a statistic as a study stands. For a ranking, it is about the coefficient with the widest interval. */
public final class Standing {
    private final Estimate estimate;
    private final int term;
    private final Estimate.@Nullable Interval interval;
    private final Supplier<Outlook.Sources> sources;
    private final Draws draws;

    public Standing(
            StudyDesign design,
            StatisticSpec spec,
            Summary summary,
            Draws draws,
            Answers answers,
            double level,
            Scope scope) {
        this.draws = draws;
        EstimateOptions options = EstimateOptions.of(Estimator.CALIBRATED_AIPW, level, scope, IntervalMethod.ADJUSTED);
        if (Rankings.isRanking(spec)) {
            estimate = Rankings.estimate(design, spec, summary, options);
            List<Estimate.Coefficient> coefficients = requireNonNull(estimate.coefficients());
            term = IntStream.range(0, coefficients.size())
                    .boxed()
                    .max(Comparator.comparing(
                            j -> requireNonNullElse(width(coefficients.get(j).interval()), 0.0)))
                    .orElseThrow();
            interval = coefficients.get(term).interval();
            sources = () -> sources(RankingFit.of(summary), term);
        } else {
            estimate = Estimates.estimate(design, spec, summary, draws, answers, options);
            term = -1;
            interval = estimate.interval();
            sources = () -> sources(
                    Residuals.of(design, spec, summary, draws, answers),
                    Estimates.sample(design, spec, summary, draws, answers).knownRows().length);
        }
    }

    public Estimate estimate() {
        return estimate;
    }

    public @Nullable String coefficient() {
        return term < 0 || interval == null
                ? null
                : requireNonNull(estimate.coefficients()).get(term).column();
    }

    public @Nullable Double width() {
        return width(interval);
    }

    /** Null while there is no interval. */
    public @Nullable Outlook outlook() {
        return interval == null || estimate.labels() == 0
                ? null
                : new Outlook(
                        sources.get(),
                        draws,
                        estimate.labels() + estimate.skipped(),
                        interval.upper() - interval.lower(),
                        Spread.normalQuantile(1 - interval.level()),
                        estimate.scope());
    }

    private static @Nullable Double width(Estimate.@Nullable Interval interval) {
        return interval == null ? null : Double.valueOf(interval.upper() - interval.lower());
    }

    private static Outlook.Sources sources(RankingFit fit, int term) {
        return new Outlook.Sources(
                fit.positions(),
                fit.probabilities(),
                fit.effects(Estimator.CALIBRATED_AIPW, term),
                fit.unitCovariance(term)[term],
                fit.known());
    }

    private static Outlook.Sources sources(Residuals residuals, int known) {
        double[] probabilities = residuals.probabilities();
        double drawn = Arrays.stream(probabilities).map(p -> 1 / p).sum();
        double[] effects = new double[probabilities.length];
        double unitVariance = 0;
        for (int i = 0; i < effects.length; i++) {
            effects[i] = residuals.calibrated()[i] / (probabilities[i] * (drawn + known));
            unitVariance += residuals.influence()[i] * residuals.influence()[i] / (probabilities[i] * drawn);
        }
        return new Outlook.Sources(residuals.positions(), probabilities, effects, unitVariance, known);
    }
}
