package dev.querent.stats.statistic;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Levels;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StatisticSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
}
