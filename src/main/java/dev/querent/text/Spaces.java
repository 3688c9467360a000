package dev.querent.text;

/** White space as spreadsheets and web pages leave it, no-break and zero-width spaces included. */
public final class Spaces {
    private Spaces() {}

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

    public static boolean isSpace(char c) {
        if (c > ' ' && c < 0x85) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff;
    }
}
