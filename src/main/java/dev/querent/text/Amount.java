package dev.querent.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with a percent sign or a currency, as a spreadsheet formats one.
 *
 * @param numeral as written, without the unit
 * @param unit {@code %}, or the currency as written
 */
public record Amount(String numeral, String unit) {
    private static final int MAX_LENGTH = 60;
    private static final String SPACE = "[\\s\\u00a0\\u202f]?";
    private static final String MONEY = "([A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY)";
    private static final Pattern PERCENT = Pattern.compile("(.+?)" + SPACE + "(?:%|(?i:percent))");
    private static final Pattern BEFORE = Pattern.compile("([+\\-−]?)" + MONEY + SPACE + "(.+)");
    private static final Pattern AFTER = Pattern.compile("(.+?)" + SPACE + MONEY);
    private static final Pattern WRITES_POINT = Pattern.compile("(?<!R)\\$|£|USD|GBP");

    /** Null for any other text, a bare number included. */
    public static @Nullable Amount of(String text) {
        Amount amount = text.length() > MAX_LENGTH ? null : split(text);
        return amount == null || Numerals.formOf(amount.numeral) == Numerals.Form.TEXT ? null : amount;
    }

    private static @Nullable Amount split(String text) {
        Matcher match = PERCENT.matcher(text);
        if (match.matches()) {
            return new Amount(match.group(1), "%");
        } else if (match.usePattern(BEFORE).matches()) {
            return new Amount(match.group(1) + match.group(3), match.group(2));
        }
        return match.usePattern(AFTER).matches() ? new Amount(match.group(1), match.group(2)) : null;
    }

    public boolean isPercent() {
        return unit.equals("%");
    }

    /** The numeral, with any doubt that the unit settles gone: in money, three digits after a mark are thousands. */
    public String settled() {
        if (isPercent() || Numerals.formOf(numeral) != Numerals.Form.AMBIGUOUS) {
            return numeral;
        }
        boolean price = numeral.indexOf('.') >= 0 && WRITES_POINT.matcher(unit).find();
        // A fourth decimal leaves $3.459 one reading.
        return price ? numeral + "0" : numeral.replace(",", "").replace(".", "");
    }
}
