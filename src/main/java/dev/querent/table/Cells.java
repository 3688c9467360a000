package dev.querent.table;

import dev.querent.text.Amount;
import dev.querent.text.Numerals;
import dev.querent.text.Spaces;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a cell's text stands for. */
public final class Cells {
    private static final int ABBREVIATED_LENGTH = 80;
    private static final int NAMES_LISTED = 8;
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("-?\\d+\\.0+");

    private Cells() {}

    /** The value of a number in the plain form that a {@link Table} gives; NaN for anything else. */
    public static double number(String cell) {
        return Numerals.plainValue(cell);
    }

    /** Whether this is a number under either decimal mark. */
    public static boolean resemblesNumber(String cell) {
        Numerals.Form form = Numerals.formOf(Spaces.strip(cell));
        return form != Numerals.Form.TEXT && form != Numerals.Form.PADDED;
    }

    /** Whether a cell, as written, is this plain number under some decimal mark, with or without a unit. */
    public static boolean canMean(String cell, String plainNumber) {
        Amount amount = Amount.of(Spaces.strip(cell));
        String bare = amount == null ? Spaces.strip(cell) : amount.numeral();
        return switch (Numerals.formOf(bare)) {
            case WHOLE, POINT -> Numerals.plain(bare, '.').equals(plainNumber);
            case COMMA -> Numerals.plain(bare, ',').equals(plainNumber);
            case AMBIGUOUS ->
                Numerals.plain(bare, '.').equals(plainNumber)
                        || Numerals.plain(bare, ',').equals(plainNumber);
            case PADDED, TEXT -> false;
        };
    }

    /** Such as {@code 7.0}, which a program makes of a whole number in a column with a gap. */
    public static boolean isWholeWithDecimals(String cell) {
        return cell.endsWith("0") && WHOLE_WITH_DECIMALS.matcher(cell).matches();
    }

    /** The first few, quoted, for a message. */
    public static String list(Collection<String> names) {
        String first = names.stream()
                .limit(NAMES_LISTED)
                .map(name -> "'" + abbreviate(name) + "'")
                .collect(Collectors.joining(", "));
        return names.size() > NAMES_LISTED ? first + " and " + (names.size() - NAMES_LISTED) + " more" : first;
    }

    /** Such as "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Short enough to quote in a message. */
    public static String abbreviate(String cell) {
        if (cell.length() <= ABBREVIATED_LENGTH) {
            return cell;
        }
        int end =
                Character.isLowSurrogate(cell.charAt(ABBREVIATED_LENGTH)) ? ABBREVIATED_LENGTH - 1 : ABBREVIATED_LENGTH;
        return cell.substring(0, end) + "…";
    }
}
