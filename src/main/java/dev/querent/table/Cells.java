package dev.querent.table;

import dev.querent.text.Numerals;
import dev.querent.text.Spaces;

/** What a cell's text stands for. */
public final class Cells {
    private static final int ABBREVIATED_LENGTH = 80;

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

    /** Whether a cell, as written, is this plain number under some decimal mark. */
    public static boolean canMean(String cell, String plainNumber) {
        String bare = Spaces.strip(cell);
        return switch (Numerals.formOf(bare)) {
            case WHOLE, POINT -> Numerals.plain(bare, '.').equals(plainNumber);
            case COMMA -> Numerals.plain(bare, ',').equals(plainNumber);
            case AMBIGUOUS ->
                Numerals.plain(bare, '.').equals(plainNumber)
                        || Numerals.plain(bare, ',').equals(plainNumber);
            case PADDED, TEXT -> false;
        };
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
