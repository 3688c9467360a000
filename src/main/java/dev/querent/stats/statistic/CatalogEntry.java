package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.Map;

/** A type of statistic that a study can name. */
public interface CatalogEntry {
    StatisticType type();

    /** Checks what the parameters' kinds do not already say. */
    default void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {}
}
