package dev.querent.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberInput;
import tools.jackson.core.io.NumberOutput;

/** Numbers as people write them, and the one plain form that each has here: {@code -1234.5}, with no needless zeros. */
public final class Numerals {
    private static final int MAX_LENGTH = 400;
    private static final int MAX_PLAIN_SCALE = 40;
    private static final char MINUS_SIGN = 0x2212;
    private static final String GROUP_SPACES = " '\u00a0\u202f\u2009\u2019";
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", ".");
    private static final Pattern ZERO_PADDED = Pattern.compile("[+-]?0\\d+");

    /** Under which decimal marks a cell is a number. */
    public enum Form {
        /** The same number under both, such as {@code 12} or {@code 1 200}. */
        WHOLE,
        POINT,
        COMMA,
        /** A different number under each, such as {@code 1,234}. */
        AMBIGUOUS,
        /** Such as {@code 007}: a code, unless a number is demanded. */
        PADDED,
        TEXT
    }

    private Numerals() {}

    private static Pattern pattern(String mark, String group) {
        String western = "[1-9]\\d{0,2}(?<group>[" + group + GROUP_SPACES + "])\\d{3}(?:\\k<group>\\d{3})*";
        String indian = group.equals(",") ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : "";
        return Pattern.compile("[+\\-" + MINUS_SIGN + "]?(?:(?:\\d+|" + western + indian + ")(?:" + mark + "\\d*)?|"
                + mark + "\\d+)(?:[eE][+-]?\\d{1,4})?");
    }

    public static Form formOf(String cell) {
        int mark = markOfSimple(cell);
        if (mark >= 0) {
            return formOfSimple(cell, mark);
        }
        if (cell.isEmpty() || cell.length() > MAX_LENGTH || Character.isLetter(cell.charAt(0))) {
            return Form.TEXT;
        }
        if (ZERO_PADDED.matcher(cell).matches()) {
            return Form.PADDED;
        }
        boolean point = WITH_POINT.matcher(cell).matches() && isFinite(cell, '.');
        boolean comma = WITH_COMMA.matcher(cell).matches() && isFinite(cell, ',');
        if (point && comma) {
            return cell.indexOf('.') < 0 && cell.indexOf(',') < 0 ? Form.WHOLE : Form.AMBIGUOUS;
        }
        return point ? Form.POINT : comma ? Form.COMMA : Form.TEXT;
    }

    /** The plain form of a cell that is a number under this decimal mark. */
    public static String plain(String cell, char decimalMark) {
        int mark = markOfSimple(cell);
        boolean whole = mark == cell.length();
        if (mark >= 0 && (whole || cell.charAt(mark) == decimalMark)) {
            int end = cell.length();
            while (!whole && cell.charAt(end - 1) == '0') {
                end--;
            }
            String plain = cell.substring(0, end == mark + 1 ? mark : end).replace(',', '.');
            return plain.equals("-0") ? "0" : plain;
        }
        return plain(new BigDecimal(withoutGroups(cell, decimalMark)));
    }

    public static String plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return Math.abs(stripped.scale()) <= MAX_PLAIN_SCALE ? stripped.toPlainString() : stripped.toString();
    }

    /** The shortest decimal that reads back as this double. */
    public static String plain(double number) {
        return Double.isFinite(number) ? plain(NumberOutput.toString(number, true), '.') : Double.toString(number);
    }

    public static double plainValue(String cell) {
        int mark = markOfSimple(cell);
        boolean plain = mark >= 0
                ? mark == cell.length() || cell.charAt(mark) == '.'
                : (cell.length() > MAX_PLAIN_SCALE || cell.indexOf('E') > 0) && isLongPlain(cell);
        return plain ? NumberInput.parseDouble(cell, true) : Double.NaN;
    }

    private static boolean isLongPlain(String cell) {
        Form form = formOf(cell);
        return (form == Form.WHOLE || form == Form.POINT) && plain(cell, '.').equals(cell);
    }

    /**
     * The quick way for nearly every cell. For {@code -?digits[mark digits]} with no padding zero, the position of the
     * mark, or the length if there is none; otherwise -1.
     */
    private static int markOfSimple(String cell) {
        int length = cell.length();
        int first = length > 0 && cell.charAt(0) == '-' ? 1 : 0;
        if (first == length || length > MAX_PLAIN_SCALE) {
            return -1;
        }
        int mark = length;
        for (int i = first; i < length; i++) {
            char c = cell.charAt(i);
            if (c < '0' || c > '9') {
                if ((c != '.' && c != ',') || mark != length || i == first || i == length - 1) {
                    return -1;
                }
                mark = i;
            }
        }
        return cell.charAt(first) == '0' && mark - first > 1 ? -1 : mark;
    }

    private static Form formOfSimple(String cell, int mark) {
        if (mark == cell.length()) {
            return Form.WHOLE;
        }
        int first = cell.charAt(0) == '-' ? 1 : 0;
        if (cell.length() - mark == 4 && mark - first <= 3 && cell.charAt(first) != '0') {
            return Form.AMBIGUOUS;
        }
        return cell.charAt(mark) == '.' ? Form.POINT : Form.COMMA;
    }

    private static boolean isFinite(String cell, char decimalMark) {
        return Double.isFinite(NumberInput.parseDouble(withoutGroups(cell, decimalMark), true));
    }

    private static String withoutGroups(String cell, char decimalMark) {
        var digits = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == decimalMark) {
                digits.append('.');
            } else if (c == MINUS_SIGN) {
                digits.append('-');
            } else if (c != '.' && c != ',' && GROUP_SPACES.indexOf(c) < 0) {
                digits.append(c);
            }
        }
        return digits.toString();
    }
}
