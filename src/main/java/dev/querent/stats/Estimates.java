package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.estimator.Audit;
import dev.querent.stats.estimator.Grouping;
import dev.querent.stats.estimator.Report;
import dev.querent.stats.estimator.Target;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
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
    public static Summary summarize(
            StudyDesign design, StatisticSpec spec, @Nullable String by, Frame frame, Draws draws, Vectors refit) {
        Grouping grouping = by == null ? null : Grouping.of(frame, by);
        return Target.of(design, spec, frame).summarizeOnce(draws, refit, grouping);
    }

    /**
     * Estimates any statistic but a ranking, in O(m log m) for m labels.
     *
     * @throws InvalidDesignException if the options cannot work
     */
    public static Estimate estimate(
            StudyDesign design,
            StatisticSpec spec,
            Summary summary,
            Draws draws,
            Answers answers,
            EstimateOptions options) {
        return Report.of(design, spec, summary, draws, answers, options);
    }

    public static SampleView sample(
            StudyDesign design, StatisticSpec spec, Summary summary, Draws draws, Answers answers) {
        return Audit.of(design, spec, summary, draws, answers);
    }
}
