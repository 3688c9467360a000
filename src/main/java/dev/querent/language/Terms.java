package dev.querent.language;

import dev.querent.stats.data.IdHash;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A text's words and pairs of words, each hashed to 16 bits (Weinberger et al. 2009). In a script that is written without
 * spaces, each character counts as a word. So does an emoji or another symbol, and a question or exclamation mark.
 */
public final class Terms {
    private static final String UNSPACED =
            "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}";
    private static final Pattern UNSPACED_LETTER = Pattern.compile("[" + UNSPACED + "]");
    private static final Pattern TOKEN = Pattern.compile("[\\w']++(?![^\\x00-\\x7f])|[" + UNSPACED
            + "]\\p{M}*|[\\p{L}\\p{M}\\p{N}_'&&[^" + UNSPACED + "]]+|[\\p{So}\\p{Sc}?!]");
    private static final Pattern SPACED_WORD = Pattern.compile("(?<!\\S)[^\\s\\p{L}]*+\\p{L}");

    private Terms() {}

    /** Each hash once, in ascending order. */
    public static char[] of(String text) {
        Matcher token = TOKEN.matcher(Normalizer.normalize(Excerpt.of(text), Normalizer.Form.NFKC)
                .replace('’', '\'')
                .toLowerCase(Locale.ROOT));
        IntStream.Builder hashes = IntStream.builder();
        for (long previous = 0; token.find(); ) {
            long word = IdHash.of(token.group());
            hashes.add((char) word);
            hashes.add((char) IdHash.mix(31 * previous + word));
            previous = word;
        }
        int[] sorted = hashes.build().sorted().toArray();
        var distinct = new StringBuilder(sorted.length);
        for (int k = 0; k < sorted.length; k++) {
            if (k == 0 || sorted[k] != sorted[k - 1]) {
                distinct.append((char) sorted[k]);
            }
        }
        return distinct.toString().toCharArray();
    }

    /** About how many words a reader would see. An id, a date or an address has at most one. */
    public static double wordCount(String text) {
        String read = Excerpt.of(text);
        return Math.max(
                (double) SPACED_WORD.matcher(read).results().count(),
                UNSPACED_LETTER.matcher(read).results().count() / 2.0);
    }
}
