package dev.querent.stats.spec;

import java.util.List;

/**
 * A field of a {@link StatisticSpec} that a type of statistic reads.
 *
 * @param choices what a {@link Kind#CHOICE} may be, its default first; otherwise empty
 */
public record StatisticParameter(String name, Kind kind, boolean required, String description, List<String> choices) {
    public enum Kind {
        /** Any column of the pool. */
        COLUMN,
        /** A column of numbers, or of the label's own words. */
        NUMERIC_COLUMN,
        /** A column on the label's scale, which may fall between its values. */
        LABEL_COLUMN,
        /** A column of the label's values. Any other cell is a wrong answer. */
        CLASS_COLUMN,
        /** A column of numbers, which are taken as they are. */
        SCORE_COLUMN,
        /** A list of columns. */
        COLUMNS,
        /** A list of lists, each of two columns. */
        COLUMN_PAIRS,
        /** Two values of the statistic's column. */
        GROUPS,
        /** One of the label's values. */
        LABEL_VALUE,
        CHOICE,
        TEXT,
        INTEGER,
        NUMBER,
        NUMBERS
    }

    public static StatisticParameter required(String name, Kind kind, String description) {
        return new StatisticParameter(name, kind, true, description, List.of());
    }

    public static StatisticParameter optional(String name, Kind kind, String description) {
        return new StatisticParameter(name, kind, false, description, List.of());
    }

    public static StatisticParameter choice(String name, String description, String... choices) {
        return new StatisticParameter(name, Kind.CHOICE, false, description, List.of(choices));
    }
}
