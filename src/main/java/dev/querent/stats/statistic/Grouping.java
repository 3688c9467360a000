package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Levels;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pool, split by the values of a column. Blank cells form the group named by the empty text.
 *
 * @param names the groups, as {@link Levels}
 * @param groups each row's index in {@code names}
 */
public record Grouping(List<String> names, int[] groups) {
    public static final int MOST_GROUPS = 200;

    public static void checkOneNumber(StatisticSpec spec) {
        if (!Catalog.isOneNumber(spec)) {
            throw new InvalidDesignException(
                    "by", spec.type() + " has several values, and is of the whole pool. Leave it out.");
        }
    }

    public static Grouping of(Frame frame, String column) {
        Words words = frame.words(column);
        if (words.dictionary().size() > MOST_GROUPS) {
            throw new InvalidDesignException(
                    "by",
                    "Column '%s' has more than %d different values. Group by a column with fewer."
                            .formatted(column, MOST_GROUPS));
        }
        Levels levels = Levels.of(words);
        List<String> names = new ArrayList<>(levels.names());
        int blank = names.size();
        if (Arrays.stream(words.codes()).anyMatch(code -> code < 0)) {
            names.add("");
        }
        return new Grouping(
                names,
                levels.codes(words)
                        .map(code -> code == Levels.NONE ? blank : code)
                        .toArray());
    }

    public int[] rows(int group) {
        return IntStream.range(0, groups.length)
                .filter(row -> groups[row] == group)
                .toArray();
    }

    /** Versions such as 3.1 and 3.10 are one number, and so would be one group or contestant in silence. */
    public static List<Warning> mergedNames(StatisticSpec spec, @Nullable String by, Frame pool) {
        boolean namesGroups = Catalog.entry(spec.type()).type().parameters().stream()
                .anyMatch(each -> each.name().equals("column") && each.kind() == StatisticParameter.Kind.COLUMN);
        return Stream.of(by, spec.by(), namesGroups ? spec.column() : null)
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(column -> {
                    var seen = new HashSet<Double>();
                    return requireNonNullElse(pool.profile(column).distinct(), Map.<String, String>of())
                            .keySet()
                            .stream()
                            .filter(name ->
                                    LabelScale.NUMBER.code(name) % 1 > 0 && !seen.add(LabelScale.NUMBER.code(name)))
                            .limit(1)
                            .map(name -> Warning.of(
                                            "names_merged",
                                            "In column '%s', some names are the same number, as 3.1 and 3.10 are, and count as one. If they differ, put a letter before each.",
                                            column)
                                    .suchAs(name));
                })
                .toList();
    }
}
