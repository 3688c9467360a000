package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.ranking.PairwiseRanking;
import dev.querent.stats.ranking.RankingFit;
import dev.querent.stats.ranking.RankingPool;
import dev.querent.stats.ranking.RankingReport;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/** Linear ranking scores that minimise a mean loss over all pairs of items (U-estimation). */
public final class Rankings {
    private Rankings() {}

    public static boolean isRanking(StatisticSpec spec) {
        return PairwiseRanking.TYPE.equals(spec.type());
    }

    /** Fits every estimator. This reads the whole pool, and holds until an answer, the draws or the refit change. */
    public static Summary fit(
            StudyDesign design, StatisticSpec spec, Frame pool, Draws draws, Answers answers, Vectors refit) {
        return new RankingPool(design, spec, pool)
                .fit(draws, answers, refit, EnumSet.allOf(Estimator.class))
                .toSummary();
    }

    /**
     * The coefficients with their intervals and covariance, without reading the pool.
     *
     * @throws InvalidDesignException if the options cannot work
     */
    public static Estimate estimate(StudyDesign design, StatisticSpec spec, Summary fit, EstimateOptions options) {
        return new RankingReport(RankingFit.of(fit), options, design.firstBudget()).estimate(spec.nameOrType());
    }

    /** Each item's score, which is higher for a higher label; null where the estimate has no coefficients. */
    public static double @Nullable [] scores(Summary fit, Estimator estimator, Frame pool) {
        return RankingFit.of(fit).scores(estimator, pool);
    }
}
