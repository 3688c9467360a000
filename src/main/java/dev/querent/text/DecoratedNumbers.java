package dev.querent.text;

import dev.querent.text.Reading.Rule;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number with its unit: {@code 81%}, {@code $1,200}, {@code 4/5}, {@code 4 stars}. */
final class DecoratedNumbers {
    private static final String SPACE = "[\\s\\u00a0\\u202f]?";
    private static final String MONEY = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY)";
    private static final Pattern PERCENT = Pattern.compile("(.+?)" + SPACE + "(?:%|(?i:percent))");
    private static final Pattern OUT_OF =
            Pattern.compile("(?i)([\\d.,]+)(?: stars?| points?)?(?: ?/ ?| out of | of )(\\d+)(?: stars| points)?");
    private static final Pattern SCORE = Pattern.compile("(?i)(.+?) (?:stars?|points?)");
    private static final Pattern CURRENCY =
            Pattern.compile("([+\\-−]?)" + MONEY + SPACE + "(.+)|(.+?)" + SPACE + MONEY);
    private static final Pattern WRITES_POINT = Pattern.compile("(?<!R)\\$|£|USD|GBP");

    private DecoratedNumbers() {}

    /** As {@link Decorated#number(String, double)}, for a text that has nothing round the number but its unit. */
    static @Nullable Reading read(String text, double top) {
        BigDecimal bare = numeral(text);
        if (bare != null) {
            return reading(bare, Rule.AS_WRITTEN);
        }
        Matcher match = PERCENT.matcher(text);
        if (match.matches()) {
            BigDecimal percent = numeral(match.group(1));
            return percent != null && top == 1
                    ? reading(percent.movePointLeft(2), Rule.SHARE)
                    : reading(percent, Rule.PERCENT);
        }
        if (match.usePattern(OUT_OF).matches()) {
            return outOf(numeral(match.group(1)), new BigDecimal(match.group(2)), top);
        }
        if (match.usePattern(SCORE).matches()) {
            return reading(numeral(match.group(1)), Rule.CAPTION);
        }
        if (match.usePattern(CURRENCY).matches()) {
            String amount = match.group(2) == null ? match.group(3) : match.group(1) + match.group(2);
            // Three digits after a mark are thousands, except in a price such as $3.459.
            boolean comma =
                    amount.indexOf('.') >= 0 && !WRITES_POINT.matcher(text).find();
            return Numerals.formOf(amount) == Numerals.Form.AMBIGUOUS
                    ? reading(new BigDecimal(Numerals.plain(amount, comma ? ',' : '.')), Rule.CURRENCY)
                    : reading(numeral(amount), Rule.CURRENCY);
        }
        return null;
    }

    private static @Nullable Reading outOf(@Nullable BigDecimal score, BigDecimal maximum, double top) {
        if (score == null || maximum.signum() == 0 || score.compareTo(maximum) > 0) {
            return null;
        }
        if (top == 1) {
            return reading(score.divide(maximum, MathContext.DECIMAL64), Rule.SHARE);
        }
        return Double.isFinite(top) && top != maximum.doubleValue() ? null : reading(score, Rule.OUT_OF);
    }

    private static @Nullable BigDecimal numeral(String text) {
        return switch (Numerals.formOf(text)) {
            case WHOLE, POINT, PADDED -> new BigDecimal(Numerals.plain(text, '.'));
            case COMMA -> new BigDecimal(Numerals.plain(text, ','));
            case AMBIGUOUS -> text.indexOf(',') < 0 ? new BigDecimal(Numerals.plain(text, '.')) : null;
            case TEXT -> null;
        };
    }

    private static @Nullable Reading reading(@Nullable BigDecimal number, Rule rule) {
        return number == null || !Double.isFinite(number.doubleValue())
                ? null
                : new Reading(number.doubleValue(), rule);
    }
}
