package dev.querent.stats;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.equation.ModelMatrix;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.PairwiseRanking;
import org.jspecify.annotations.Nullable;

/** Ranks a pool by the linear score that a {@code pairwise_ranking} fitted. */
public final class Rankings {
    private Rankings() {}

    public static boolean isRanking(StatisticSpec spec) {
        return PairwiseRanking.TYPE.equals(spec.type());
    }

    /** Each item's score, which is higher for a higher label; null where the estimate has no coefficients. */
    public static double @Nullable [] scores(StudyDesign design, StatisticSpec spec, Estimate estimate, Frame pool) {
        double[] coefficients = estimate.values().stream()
                .mapToDouble(coefficient -> requireNonNullElse(coefficient.value(), Double.NaN))
                .toArray();
        Covariates covariates =
                Catalog.covariates(spec, Estimates.about(spec, design).label(), pool, pool);
        return Column.allFinite(coefficients)
                ? new ModelMatrix(covariates, 0).scores(covariates, pool.size(), coefficients)
                : null;
    }
}
