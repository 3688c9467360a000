package dev.querent.language;

/** The part of a long text that is read: its beginning and its end, which say more than either alone (Sun et al. 2019). */
public final class Excerpt {
    /** Of each end, in code points. */
    public static final int END_LENGTH = 2000;

    private Excerpt() {}

    /** The two ends, with a space between them. To cut an excerpt again changes nothing. */
    static String of(String text) {
        return text.codePointCount(0, text.length()) <= 2 * END_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, END_LENGTH)) + " "
                        + text.substring(text.offsetByCodePoints(text.length(), -END_LENGTH));
    }
}
