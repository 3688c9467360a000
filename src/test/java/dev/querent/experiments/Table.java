package dev.querent.experiments;

import dev.querent.stats.Performance;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A table in Markdown, whose first column is of words and the rest of figures. */
final class Table {
    private final StringBuilder text = new StringBuilder();

    Table(String... headings) {
        row((Object[]) headings);
        text.append("|---|").append("--:|".repeat(headings.length - 1)).append('\n');
    }

    Table row(Object... cells) {
        String row = Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
        System.out.print(row);
        text.append(row);
        return this;
    }

    static String gain(Performance found) {
        return String.format(Locale.ROOT, "%.2f ± %.2f", found.gain(), found.gainError());
    }

    static String coverage(Performance found) {
        return String.format(Locale.ROOT, "%.3f ± %.3f", found.coverage(), found.coverageError());
    }

    static String share(double share) {
        return String.format(Locale.ROOT, "%.3f", share);
    }

    static String figure(double number) {
        return String.format(Locale.ROOT, "%.2f", number);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, share > 0 && share < 0.095 ? "%.1f%%" : "%.0f%%", 100 * share);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
