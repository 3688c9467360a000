package dev.querent.study;

import dev.querent.pool.PoolView;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a study that never changes.
 *
 * @param pool the pool as it was at creation; items added later are not part of the study
 */
public record Study(
        long key,
        String id,
        PoolView pool,
        @Nullable PoolView history,
        StudyDesign design,
        Task task,
        Instant createdAt) {

    /** The pool's name for a column that a request names in this field. */
    public String column(String field, String name) {
        return new ColumnFinder(pool).profile(field, name).name();
    }

    /** Whether the next round depends on the labels so far, and so must wait for most of them. */
    boolean waitsForLabels() {
        Policy policy = design.policy();
        return policy.type() == Policy.Type.LEARNED
                || policy.type() == Policy.Type.ADAPTIVE
                || policy.tuneTau()
                || design.stop() != null;
    }

    /** The columns that a design reads, apart from its features. */
    static Set<String> columnsBesideFeatures(StudyDesign design) {
        var columns = new LinkedHashSet<>(design.measuredColumns());
        Stream.concat(design.designColumns(), Stream.ofNullable(design.historyLabelColumn()))
                .forEach(columns::add);
        design.statistics().stream().flatMap(StatisticSpec::namedColumns).forEach(columns::add);
        return columns;
    }
}
