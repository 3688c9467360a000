package dev.querent.table;

import java.util.Locale;
import java.util.Set;

/** What a cell's text stands for. */
public final class Cells {
    private static final int ABBREVIATED_LENGTH = 80;
    private static final int LONGEST_MARKER = 4;
    private static final Set<String> MISSING_MARKERS =
            Set.of("na", "n/a", "#n/a", "#nv", "<na>", "nan", "null", "none", "\\n", "-", ".", "?");

    private Cells() {}

    /** Without the spaces round it, no-break and zero-width ones included. */
    public static String strip(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    public static boolean isBlank(String cell) {
        return cell.isEmpty() || (isSpace(cell.charAt(0)) && strip(cell).isEmpty());
    }

    /** Whether this is a word such as {@code NA}, which means "missing" among numbers and is only a word elsewhere. */
    public static boolean isMissingMarker(String cell) {
        String word = strip(cell);
        return word.length() <= LONGEST_MARKER && MISSING_MARKERS.contains(word.toLowerCase(Locale.ROOT));
    }

    /** The value of a number in the plain form that a {@link Table} gives; NaN for anything else. */
    public static double number(String cell) {
        return Numerals.plainValue(cell);
    }

    /** Whether this is a number under either decimal mark. */
    public static boolean resemblesNumber(String cell) {
        Numerals.Form form = Numerals.formOf(strip(cell));
        return form != Numerals.Form.TEXT && form != Numerals.Form.PADDED;
    }

    /** Whether a cell, as written, is this plain number under some decimal mark. */
    public static boolean canMean(String cell, String plainNumber) {
        String bare = strip(cell);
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

    static boolean isSpace(char c) {
        if (c > ' ' && c < 0x85) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
    }
}
