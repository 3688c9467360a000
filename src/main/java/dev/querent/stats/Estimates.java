package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.report.Audit;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.report.Report;
import dev.querent.stats.report.SampleView;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import java.util.Collections;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Estimates, in two steps: one over the whole pool, once a round, and one over the labels, at every request. The answers
 * are those of the statistic's {@link ResponseVariable}.
 */
public final class Estimates {
    private Estimates() {}

    /**
     * Does all the work that grows with the pool. No label goes into it, so it holds until the draws or the refitted
     * predictions change.
     *
     * @param by a column whose values split the pool into groups
     * @throws InvalidDesignException if that column has too many values
     */
    public static PoolSummary summarize(
            StudyDesign design, StatisticSpec spec, @Nullable String by, Frame frame, PastRounds past) {
        return summarize(design, spec, by, frame, past, PoolSummarizer::summarize);
    }

    /** Whether this estimator needs the pool again after each label, and so the summary below. */
    public static boolean readsPool(StatisticSpec spec, Estimator estimator) {
        return estimator.takesFaceValue() && Catalog.isModel(spec);
    }

    /** A summary that serves this estimator, until an answer changes too. */
    public static PoolSummary summarize(
            StudyDesign design,
            StatisticSpec spec,
            Frame frame,
            PastRounds past,
            Answers answers,
            Estimator estimator) {
        return summarize(
                design,
                spec,
                null,
                frame,
                past,
                (summarizer, rounds) -> summarizer.summarize(
                        rounds, answers.first(rounds.draws().size()), estimator));
    }

    /**
     * Estimates any statistic, in O(m log m) for m labels.
     *
     * @throws InvalidDesignException if the options cannot work
     */
    public static Estimate estimate(
            StudyDesign design,
            StatisticSpec spec,
            PoolSummary summary,
            Draws draws,
            Answers answers,
            EstimateOptions options) {
        CoveredPool covered = CoveredPool.reached(summary, draws, answers);
        return new Report(about(spec, design), spec, covered.summary(), covered.draws(), covered.answers(), options)
                .estimate();
    }

    public static SampleView sample(StudyDesign design, StatisticSpec spec, CoveredPool covered) {
        return Audit.of(about(spec, design), spec, covered.summary(), covered.draws(), covered.answers());
    }

    static StudyDesign about(StatisticSpec spec, StudyDesign design) {
        return ResponseVariable.of(design, spec).design(design);
    }

    private static PoolSummary summarize(
            StudyDesign design,
            StatisticSpec spec,
            @Nullable String by,
            Frame frame,
            PastRounds past,
            BiFunction<PoolSummarizer, PastRounds, PoolSummary> work) {
        ResponseVariable response = ResponseVariable.of(design, spec);
        return CoveredPool.summarize(
                design,
                response.pool(frame),
                response.past(past),
                (pool, rounds) ->
                        work.apply(new PoolSummarizer(response.design(design), spec, by, pool, false), rounds));
    }

    /**
     * For a study whose labels all came with the pool, as an earlier sample: what a live one with a budget of 0 would answer.
     * The work on the pool is done once, whatever options are then asked for.
     */
    public static Function<EstimateOptions, Estimate> ofEarlierSample(
            StudyDesign design, @Nullable String by, Frame pool, @Nullable Frame history, Estimator estimator) {
        var past = new RoundLog(pool.size());
        past.record(Planner.next(
                design,
                pool,
                history,
                past,
                Collections.nCopies(design.asked().size(), Answers.complete(new double[0])),
                0));
        PoolSummary summary = ofEarlierSample(design, by, pool, past, estimator);
        return options -> estimate(
                design, design.statistics().get(0), summary, past.draws(), Answers.complete(new double[0]), options);
    }

    /** Its summary, with the refitted predictions that {@code past} holds. */
    static PoolSummary ofEarlierSample(
            StudyDesign design, @Nullable String by, Frame pool, RoundLog past, Estimator estimator) {
        StatisticSpec spec = design.statistics().get(0);
        return by == null && readsPool(spec, estimator)
                ? summarize(design, spec, pool, past, Answers.complete(new double[0]), estimator)
                : summarize(design, spec, by, pool, past);
    }
}
