package dev.querent.estimate;

import dev.querent.problem.Problem;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A viewer sees no items, so no group that is nearly one. */
public final class ViewerLimits {
    private static final int LEAST_GROUP = 10;

    private ViewerLimits() {}

    /** The size of the smallest group that is shown: any, if one of the study's own statistics names the column. A refusal lists no others. */
    public static int leastItems(Study study, List<StatisticSpec> statistics, @Nullable String by) {
        if (by == null) {
            return 0;
        }
        String column = study.pool()
                .column(by)
                .orElseThrow(() -> Problem.invalid("by", "the items have no column " + Problem.quote(by)))
                .name();
        return statistics.stream().flatMap(StatisticSpec::namedColumns).anyMatch(column::equals) ? 0 : LEAST_GROUP;
    }
}
