package dev.querent.estimate;

import dev.querent.platform.Problem;
import dev.querent.stats.Rankings;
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
 */
record Derivation(Kind kind, String statistic, @Nullable Integer by, EstimateOptions.@Nullable Estimator estimator) {
    enum Kind {
        SUMMARY,
        RANKING_FIT,
        RANKED_POOL
    }

    static Derivation summary(StatisticSpec statistic) {
        return new Derivation(Kind.SUMMARY, statistic.nameOrType(), null, null);
    }

    /** What an estimate of this statistic stands on. */
    static Derivation basis(Study study, StatisticSpec statistic, @Nullable String by) {
        if (!Rankings.isRanking(statistic)) {
            List<String> columns =
                    study.pool().columns().stream().map(ColumnProfile::name).toList();
            return new Derivation(
                    Kind.SUMMARY,
                    statistic.nameOrType(),
                    by == null ? null : columns.indexOf(study.column("by", by)),
                    null);
        }
        if (by != null) {
            throw Problem.invalid("by", "a ranking is fitted to the whole pool; leave it out");
        }
        return new Derivation(Kind.RANKING_FIT, statistic.nameOrType(), null, null);
    }

    boolean readsLabels() {
        return kind != Kind.SUMMARY;
    }

    /** A number that rises whenever the inputs change. */
    long stamp(Progress progress) {
        return readsLabels() ? progress.sampleVersion() : progress.step();
    }
}
