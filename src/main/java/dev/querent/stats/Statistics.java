package dev.querent.stats;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.stats.statistic.Grouping;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The statistics that a study can ask for. */
public final class Statistics {
    /** The most values that a column of groups or strata may have. */
    public static final int MOST_GROUPS = Grouping.MOST_GROUPS;

    private Statistics() {}

    public static List<StatisticType> catalog() {
        return Catalog.types();
    }

    /**
     * Checks a statistic against a study's labels and its pool's columns, without reading the pool.
     *
     * @throws InvalidDesignException with the name of the spec's field that is at fault
     */
    public static void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        Catalog.check(spec, scale, columns);
    }

    /** As much of that as needs no pool. */
    public static void checkWithoutColumns(StatisticSpec spec, LabelScale scale) {
        Catalog.checkWithoutColumns(spec, scale);
    }

    /** Checks that every cell of a column is a label or is missing. */
    public static void checkLabels(String field, ColumnProfile column, LabelScale scale) {
        ColumnChecks.labelsOrMissing(field, column, scale);
    }

    public static boolean isOneNumber(StatisticSpec spec) {
        return Catalog.isOneNumber(spec);
    }

    /** The number of classes of a label that has some. */
    public static int classes(LabelScale scale) {
        return Coding.classes(scale);
    }

    /** For an ordinal scale of numerals, what puts any number at its place among the codes. */
    public static DoubleUnaryOperator positions(LabelScale scale) {
        return Coding.positions(scale);
    }
}
