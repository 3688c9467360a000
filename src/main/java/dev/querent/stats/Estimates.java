package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Refit;
import dev.querent.stats.inference.Audit;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.inference.PoolSummarizer;
import dev.querent.stats.inference.PoolSummary;
import dev.querent.stats.inference.Report;
import dev.querent.stats.inference.SampleView;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import org.jspecify.annotations.Nullable;

/** Estimates, in two steps: one over the whole pool, once a round, and one over the labels, at every request. */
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
        return new PoolSummarizer(design, spec, by, frame, false).summarize(past, new Refit(past.refit()));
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
        return new PoolSummarizer(design, spec, null, frame, false).summarize(past, answers, estimator);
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
        return new Report(design, spec, summary, draws, answers, options).estimate();
    }

    public static SampleView sample(
            StudyDesign design, StatisticSpec spec, PoolSummary summary, Draws draws, Answers answers) {
        return Audit.of(design, spec, summary, draws, answers);
    }
}
