package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.text.MissingValues;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether {@link Coding} will be able to read a column, judged from its profile. */
public final class ColumnChecks {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_QUOTED = 60;

    private ColumnChecks() {}

    public static ColumnProfile named(String field, String name, Map<String, ColumnProfile> columns) {
        ColumnProfile column = columns.get(name);
        if (column == null) {
            throw new InvalidDesignException(
                    field, "The pool has no column '%s'. It has: %s.".formatted(name, some(columns.keySet())));
        }
        return column;
    }

    /** Every cell is a label, or, where labels have an order, every cell is a number. */
    public static void predictions(String field, ColumnProfile column, LabelScale scale) {
        if (scale.type() == LabelScale.Type.CATEGORY || (!column.numeric() && scale.type() != LabelScale.Type.NUMBER)) {
            classes(field, column, scale);
            return;
        }
        complete(field, column, scale);
        if (!column.numeric()) {
            throw notANumber(field, column);
        }
    }

    public static void labels(String field, ColumnProfile column, LabelScale scale) {
        if (scale.type() == LabelScale.Type.NUMBER) {
            complete(field, column, scale);
            labelsOrMissing(field, column, scale);
        } else {
            classes(field, column, scale);
        }
    }

    public static void labelsOrMissing(String field, ColumnProfile column, LabelScale scale) {
        if (scale.type() != LabelScale.Type.NUMBER) {
            everyCellALabel(field, column, scale);
            return;
        }
        if (!column.numeric() && column.firstTextItem() != null) {
            throw notANumber(field, column);
        }
        for (Double end : Arrays.asList(column.min(), column.max())) {
            if (end != null && Double.isNaN(scale.code(end.toString()))) {
                throw new InvalidDesignException(
                        field,
                        "Column '%s' holds %s, which is outside the label's min and max."
                                .formatted(column.name(), end));
            }
        }
    }

    /** The first item whose cell in a column of labels is blank, or a word such as NA that is no label; else null. */
    public static @Nullable String firstUnlabelled(ColumnProfile column, LabelScale scale) {
        return missingWords(column, scale).findFirst().orElse(column.missing() > 0 ? column.firstMissingItem() : null);
    }

    /** How many items have no label in a column. A profile does not count words, so with NA among them this errs high. */
    public static long mostUnlabelled(ColumnProfile column, LabelScale scale, int size) {
        long words = missingWords(column, scale).count();
        return column.numeric() || words == 0
                ? column.missing()
                : size - (requireNonNull(column.distinct()).size() - words);
    }

    private static Stream<String> missingWords(ColumnProfile column, LabelScale scale) {
        return requireNonNullElse(column.distinct(), Map.<String, String>of()).entrySet().stream()
                .filter(cell -> MissingValues.isMissing(cell.getKey()) && Double.isNaN(scale.code(cell.getKey())))
                .map(Map.Entry::getValue);
    }

    static void classes(String field, ColumnProfile column, LabelScale scale) {
        complete(field, column, scale);
        everyCellALabel(field, column, scale);
        Map<String, String> cells = column.distinct();
        if (cells != null) {
            cells.forEach((cell, item) -> requireLabel(field, column, scale, cell, item));
        }
    }

    static void groups(String field, ColumnProfile column, List<String> groups) {
        if (groups.size() != 2
                || groups.stream().anyMatch(Objects::isNull)
                || groups.get(0).equals(groups.get(1))) {
            throw new InvalidDesignException(field, "Name two different values of column '" + column.name() + "'.");
        }
        Map<String, String> cells = column.distinct();
        if (cells == null) {
            return;
        }
        LabelScale names = Coding.namesOf(groups);
        for (int g = 0; g < 2; g++) {
            int group = g;
            if (cells.keySet().stream().noneMatch(cell -> names.code(cell) == group)) {
                throw new InvalidDesignException(
                        field,
                        "No item has '%s' in column '%s'. It holds: %s."
                                .formatted(groups.get(g), column.name(), some(cells.keySet())));
            }
        }
    }

    public static String expected(LabelScale scale) {
        return scale.values() == null ? "0 or 1, true or false, yes or no" : "one of: " + some(scale.values());
    }

    public static String shortened(String cell) {
        return cell.length() > LONGEST_QUOTED
                ? cell.substring(0, cell.offsetByCodePoints(0, cell.codePointCount(0, LONGEST_QUOTED - 1))) + "…"
                : cell;
    }

    /** Refuses a column whose different values are too many to be groups or contestants. */
    public static Set<String> fewValues(String field, ColumnProfile column, int most) {
        Map<String, String> cells = column.distinct();
        if (cells == null || cells.size() > most) {
            throw new InvalidDesignException(
                    field,
                    "Column '%s' has more than %d different values. Use a column with fewer, or merge rare ones."
                            .formatted(column.name(), most));
        }
        return cells.keySet();
    }

    /** A list for a message, cut short if it is long. */
    public static String some(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? ", …" : "");
    }

    private static void everyCellALabel(String field, ColumnProfile column, LabelScale scale) {
        Map<String, String> cells = column.distinct();
        if (cells != null) {
            cells.forEach((cell, item) -> {
                if (!MissingValues.isMissing(cell)) {
                    requireLabel(field, column, scale, cell, item);
                }
            });
        } else if (Coding.classes(scale) <= ColumnProfile.MAX_DISTINCT / 2) {
            throw new InvalidDesignException(
                    field,
                    "Column '%s' has more than %d different values, so it does not hold labels. Each cell must be %s."
                            .formatted(column.name(), ColumnProfile.MAX_DISTINCT, expected(scale)));
        }
    }

    private static void requireLabel(String field, ColumnProfile column, LabelScale scale, String cell, String item) {
        if (Double.isNaN(scale.code(cell))) {
            throw new InvalidDesignException(
                    field,
                    "Item '%s' has '%s' in column '%s', which is not a label. Use %s."
                            .formatted(item, cell, column.name(), expected(scale)));
        }
    }

    private static void complete(String field, ColumnProfile column, LabelScale scale) {
        if (!firstMissingIsALabel(column, scale)) {
            filled(field, column);
        }
    }

    public static void filled(String field, ColumnProfile column) {
        if (column.missing() > 0) {
            throw new InvalidDesignException(
                    field,
                    "Item '%s' has no value in column '%s' (%d missing in all). Every item needs one."
                            .formatted(column.firstMissingItem(), column.name(), column.missing()));
        }
    }

    /** Among numbers, a class named NA looks like a missing value to the profile. */
    private static boolean firstMissingIsALabel(ColumnProfile column, LabelScale scale) {
        Map<String, String> cells = column.distinct();
        return cells != null
                && cells.entrySet().stream()
                        .anyMatch(cell -> cell.getValue().equals(column.firstMissingItem())
                                && !Double.isNaN(scale.code(cell.getKey())));
    }

    private static InvalidDesignException notANumber(String field, ColumnProfile column) {
        return new InvalidDesignException(
                field,
                "Item '%s' has text in column '%s', which must hold numbers."
                        .formatted(column.firstTextItem(), column.name()));
    }
}
