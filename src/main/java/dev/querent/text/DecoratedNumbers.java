package dev.querent.text;

import dev.querent.text.Reading.Rule;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number with its unit: {@code 81%}, {@code $1,200}, {@code 4/5}, {@code 4 stars}. */
final class DecoratedNumbers {
    private static final Pattern OUT_OF =
            Pattern.compile("(?i)([\\d.,]+)(?: stars?| points?)?(?: ?/ ?| out of | of )(\\d+)(?: stars| points)?");
    private static final Pattern SCORE = Pattern.compile("(?i)(.+?) (?:stars?|points?)");

    private DecoratedNumbers() {}

    /** As {@link Decorated#number(String, double)}, for a text that has nothing round the number but its unit. */
    static @Nullable Reading read(String text, double top) {
        BigDecimal bare = numeral(text);
        if (bare != null) {
            return reading(bare, Rule.AS_WRITTEN);
        }
        Amount amount = Amount.of(text);
        if (amount != null) {
            BigDecimal number = numeral(amount.settled());
            return number != null && amount.isPercent() && top == 1
                    ? reading(number.movePointLeft(2), Rule.SHARE)
                    : reading(number, amount.isPercent() ? Rule.PERCENT : Rule.CURRENCY);
        }
        Matcher match = OUT_OF.matcher(text);
        if (match.matches()) {
            return outOf(numeral(match.group(1)), new BigDecimal(match.group(2)), top);
        }
        return match.usePattern(SCORE).matches() ? reading(numeral(match.group(1)), Rule.CAPTION) : null;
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
