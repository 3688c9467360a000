package dev.querent.cli;

import dev.querent.stats.report.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers and tables as text. */
final class Figures {
    static final String NONE = "-";

    private Figures() {}

    static String exact(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String count(double count) {
        return count(Math.round(count));
    }

    static String percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    static String digits(@Nullable Double number, int digits) {
        return number == null
                ? NONE
                : BigDecimal.valueOf(number)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** To the place that two digits of the interval's half width have. */
    static String beside(@Nullable Double value, Estimate.@Nullable Interval interval) {
        return value == null || interval == null ? digits(value, 4) : rounded(value, interval, RoundingMode.HALF_EVEN);
    }

    /** Rounded outwards, so that it is never narrower than it is. */
    static String range(Estimate.@Nullable Interval interval) {
        return interval == null
                ? "none"
                : rounded(interval.lower(), interval, RoundingMode.FLOOR) + " to "
                        + rounded(interval.upper(), interval, RoundingMode.CEILING);
    }

    /** Its first row is the header. The first column is set to the left, and the others to the right. */
    static List<String> table(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> {
                            String padding =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return column == 0 ? row.get(column) + padding : padding + row.get(column);
                        })
                        .collect(Collectors.joining("   "))
                        .stripTrailing())
                .toList();
    }

    private static String rounded(double number, Estimate.Interval interval, RoundingMode mode) {
        double half = (interval.upper() - interval.lower()) / 2;
        return half > 0
                ? BigDecimal.valueOf(number)
                        .setScale(1 - (int) Math.floor(Math.log10(half)), mode)
                        .toPlainString()
                : digits(number, 6);
    }
}
