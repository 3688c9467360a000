package dev.querent.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What stands in a cell that has no value: a word for "there is none", or the trace of a formula or a judge that failed.
 * Either may be a real word in a column of words, so a caller that has a scale asks the scale first.
 */
public final class MissingValues {
    private static final int LONGEST_WORD = 4;
    private static final Set<String> WORDS =
            Set.of("na", "n/a", "#n/a", "#nv", "<na>", "nan", "null", "none", "\\n", "-", ".", "?");

    /** {@code #DIV/0!} and its like in any language, and LibreOffice's {@code Err:502}. */
    private static final String FORMULA = "#[\\p{Lu}¡¿][\\p{Lu}\\d/_.]{1,15}[!?]|#GETTING_DATA|#{3,20}|Err:\\d{3}";

    private static final String FAILURE = "(?i:(?:[a-z.]{1,40}[ _-]?)?(?:error|exception)|err|time[d _-]{0,2}out"
            + "|(?:parse|parsing|api|request)[ _-]?fail(?:ed|ure)?|refus(?:ed|al)|invalid|unparse?able"
            + "|[+-]?inf(?:inity)?)";
    private static final Pattern NOT_A_FAILURE = Pattern.compile("(?i)(?:no|not|without)[ _-]|terror");
    private static final Pattern ERROR =
            Pattern.compile("(?:" + FORMULA + ")$|[\\[<(]?" + FAILURE + "[\\]>)]?(?:[.!]?$| ?[:(]| (?:code|\\d{3}))");

    private MissingValues() {}

    /** Whether this is blank, or a word such as {@code NA}. */
    public static boolean isMissing(String cell) {
        return Spaces.isBlank(cell) || isMissingWord(cell);
    }

    /** Whether this is a word such as {@code NA}, {@code #N/A}, {@code NaN} or {@code null}, in any case. */
    public static boolean isMissingWord(String cell) {
        String word = Spaces.strip(cell);
        return word.length() <= LONGEST_WORD && WORDS.contains(word.toLowerCase(Locale.ROOT));
    }

    /** Whether this tells of a failure, as {@code #DIV/0!}, {@code ERROR} and {@code RateLimitError: …} do. */
    public static boolean isError(String cell) {
        String text = Spaces.strip(cell);
        return ERROR.matcher(text).lookingAt() && !NOT_A_FAILURE.matcher(text).lookingAt();
    }
}
