package dev.querent.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads dates and times as people and programs write them. What could be read in two ways is refused. */
public final class Times {
    /** Which comes first in a date such as 03/04/2025. */
    public enum DateOrder {
        DMY,
        MDY
    }

    private static final String CLOCK =
            "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,]\\d+)?)?(?:\\h?(?<half>[ap])\\.?m\\.?)?(?:\\h?(?<zone>z|(?:utc|gmt)?[+-]\\d\\d(?::?\\d\\d)?|utc|gmt))?";
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?:t|,?\\h(?:at\\h)?)" + CLOCK + "(?=\\h|$)");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.年]\\h?(\\d{1,2})[-/.月]\\h?(\\d{1,2})[.日]?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])\\h?(\\d{1,2})\\2\\h?(\\d{4}|\\d\\d)");
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(\\d{1,2})(?:st|nd|rd|th|\\.)?[-\\h]?([a-z]{3,9})\\.?,?[-\\h]?(\\d{4}|\\d\\d)");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("([a-z]{3,9})\\.?\\h+(\\d{1,2})(?:st|nd|rd|th)?,?\\h(\\d{4})");
    private static final Pattern SINCE_1970 = Pattern.compile("(\\d{9,10})(?:\\.\\d+|\\d{3}|\\d{6}|\\d{9})?");

    private Times() {}

    /**
     * The day that a cell falls on in a zone; empty if it is no time. A time with no offset is taken to be in that zone.
     *
     * @param order for a date whose day and month are both numbers before the year
     */
    public static Optional<LocalDate> day(String cell, DateOrder order, ZoneId zone) {
        String text =
                WEEKDAY.matcher(Spaces.strip(cell).toLowerCase(Locale.ROOT)).replaceFirst("");
        Matcher epoch = SINCE_1970.matcher(text);
        if (epoch.matches()) {
            return Optional.of(Instant.ofEpochSecond(Long.parseLong(epoch.group(1)))
                    .atZone(zone)
                    .toLocalDate());
        }
        Matcher clock = TIME_OF_DAY.matcher(text);
        try {
            if (!clock.find()) {
                return date(text, order);
            }
            LocalTime time = time(clock);
            String offset = clock.group("zone");
            return date(text.substring(0, clock.start()) + text.substring(clock.end()), order)
                    .map(date -> offset == null
                            ? date
                            : date.atTime(time)
                                    .atOffset(ZoneOffset.of(offset.replaceFirst("^(z|utc|gmt)$", "Z")
                                            .replaceFirst("utc|gmt", "")))
                                    .atZoneSameInstant(zone)
                                    .toLocalDate());
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    /** Whether its year has two digits and its month is a number, so that the year might as well come first. */
    public static boolean hasShortYear(String cell) {
        return Spaces.strip(cell).matches("\\d\\d([-/.])\\d{1,2}\\1\\d\\d(\\D.*)?");
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null && (hour < 1 || hour > 12)) {
            throw new DateTimeException("No such hour");
        }
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0), Integer.parseInt(clock.group("minute")));
    }

    private static Optional<LocalDate> date(String text, DateOrder order) {
        Matcher found = YEAR_FIRST.matcher(text);
        if (found.matches() || found.usePattern(COMPACT).matches()) {
            return of(found.group(1), found.group(2), found.group(3));
        } else if (found.usePattern(YEAR_LAST).matches()) {
            return order == DateOrder.DMY
                    ? of(found.group(4), found.group(3), found.group(1))
                    : of(found.group(4), found.group(1), found.group(3));
        } else if (found.usePattern(DAY_THEN_NAME).matches()) {
            return of(found.group(3), found.group(2), found.group(1));
        }
        return found.usePattern(NAME_THEN_DAY).matches()
                ? of(found.group(3), found.group(1), found.group(2))
                : Optional.empty();
    }

    private static Optional<LocalDate> of(String year, String month, String day) {
        return Stream.of(Month.values())
                .filter(each -> Character.isDigit(month.charAt(0))
                        ? each.getValue() == Integer.parseInt(month)
                        : each.name().toLowerCase(Locale.ROOT).startsWith(month))
                .findFirst()
                .map(each -> LocalDate.of(
                        Integer.parseInt(year.length() == 2 ? "20" + year : year), each, Integer.parseInt(day)));
    }
}
