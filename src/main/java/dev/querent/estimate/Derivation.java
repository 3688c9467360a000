package dev.querent.estimate;

import dev.querent.stats.Estimates;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of work on the whole pool, whose result is kept until its inputs change.
 *
 * @param by the position among the pool's columns of the one that splits it into groups
 * @param estimator the one that it serves, if it reads the labels
 */
record Derivation(Kind kind, String statistic, @Nullable Integer by, EstimateOptions.@Nullable Estimator estimator) {
    enum Kind {
        SUMMARY,
        /** Queued by 0.1.0, and now a summary too. */
        RANKING_FIT,
        RANKED_POOL,
        /** Queued by 0.2.0, and now a summary too. */
        THINNED
    }

    static Derivation summary(Study study, StatisticSpec statistic) {
        return basis(study, statistic, null, EstimateOptions.Estimator.CALIBRATED_AIPW);
    }

    /** What an estimate of this statistic stands on. */
    static Derivation basis(
            Study study, StatisticSpec statistic, @Nullable String by, EstimateOptions.Estimator estimator) {
        List<String> columns =
                study.pool().columns().stream().map(ColumnProfile::name).toList();
        return new Derivation(
                Kind.SUMMARY,
                statistic.nameOrType(),
                by == null ? null : columns.indexOf(study.column("by", by)),
                by == null && Estimates.readsPool(statistic, estimator) ? estimator : null);
    }

    boolean readsLabels() {
        return estimator != null;
    }

    /** A number that rises whenever the inputs change. */
    long stamp(Progress progress) {
        return readsLabels() ? progress.sampleVersion() : progress.step();
    }
}
