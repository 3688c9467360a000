package dev.querent.text;

import dev.querent.text.Reading.Rule;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a prediction as a model or a spreadsheet dresses it, where only one reading is possible. A wrong guess at a
 * prediction costs precision alone; a label is never read this way.
 */
public final class Decorated {
    private static final int LONGEST_ANSWER = 200;
    private static final List<String> YES = List.of("yes", "true", "y", "t", "pass", "passed", "correct");
    private static final List<String> NO = List.of("no", "false", "n", "f", "fail", "failed", "incorrect");
    private static final String OPENERS = "*_`\"'“‘«[({";
    private static final String CLOSERS = "*_`\"'”’»])}.!,;";
    private static final Pattern TAGGED = Pattern.compile("<(\\w{1,30})>([^<]*)</\\1>");
    private static final Pattern CAPTIONED =
            Pattern.compile("(?s)[\\p{L}#][\\p{L} _#'-]{0,40}?(?:[*_\"']{0,2} ?[:=]| is:? )(.+)");
    private static final Pattern SET_OFF = Pattern.compile("\\[\\[([^\\[\\]]{1,60})]]|\\\\boxed\\{([^{}]{1,60})}");
    private static final Pattern OPENING = Pattern.compile("([^\\n]{1,60}?)(?:[.,;!]\\s| [-–—] |\\n)");

    private Decorated() {}

    /** A number on a scale with no known top: {@code 4/5} is 4, and {@code 81%} is 81. */
    public static Optional<Reading> number(String cell) {
        return number(cell, Double.POSITIVE_INFINITY);
    }

    /**
     * A number such as {@code **4**}, {@code Rating: 4}, {@code 4/5}, {@code 81%} or {@code $1,200}.
     *
     * @param top the scale's highest value, or infinity. At 1, {@code 4/5} and {@code 80%} are 0.8; at any other, a
     *     score out of another maximum is not read.
     */
    public static Optional<Reading> number(String cell, double top) {
        return read(cell, text -> DecoratedNumbers.read(text, top));
    }

    /** The position in {@code words} of the one that is meant by {@code Left.}, {@code **left**} or {@code Answer: left}. */
    public static Optional<Reading> word(String cell, List<String> words) {
        List<String> folded = words.stream().map(Decorated::folded).toList();
        Function<String, @Nullable Reading> bare = text -> {
            int position = words.indexOf(text);
            if (position < 0) {
                String word = folded(text);
                position = folded.indexOf(word) == folded.lastIndexOf(word) ? folded.indexOf(word) : -1;
            }
            return position < 0 ? null : new Reading(position, Rule.AS_WRITTEN);
        };
        return read(cell, bare)
                .or(() -> opening(cell, bare)
                        .filter(found -> IntStream.range(0, words.size())
                                .noneMatch(other -> other != found.value() && mentions(cell, folded.get(other)))));
    }

    /** 1 or 0 for yes/no, true/false, Y/N, T/F, PASS/FAIL, correct/incorrect and 1/0, decorated or not. */
    public static Optional<Reading> yesNo(String cell) {
        return read(cell, Decorated::bareYesNo)
                .or(() -> opening(cell, Decorated::bareYesNo)
                        .filter(found -> (found.value() == 1 ? NO : YES)
                                .stream().noneMatch(other -> other.length() > 1 && mentions(cell, other))));
    }

    private static @Nullable Reading bareYesNo(String text) {
        String word = folded(text);
        int position = Math.max(YES.indexOf(word), NO.indexOf(word));
        if (position >= 0) {
            return new Reading(YES.contains(word) ? 1 : 0, position < 2 ? Rule.AS_WRITTEN : Rule.SYNONYM);
        }
        return word.matches("[01](\\.0+)?") ? new Reading(word.charAt(0) - '0', Rule.AS_WRITTEN) : null;
    }

    private static Optional<Reading> read(String cell, Function<String, @Nullable Reading> bare) {
        String text = Spaces.strip(cell);
        Reading whole = text.length() > LONGEST_ANSWER ? null : bare.apply(text);
        if (whole != null || MissingValues.isError(text)) {
            return Optional.ofNullable(whole);
        }
        return Optional.ofNullable(undressed(text, bare)).or(() -> verdict(text, bare));
    }

    /** Takes off one layer at a time, since a word of the scale may itself end in a mark. */
    private static @Nullable Reading undressed(String dressed, Function<String, @Nullable Reading> bare) {
        String text = Spaces.strip(dressed);
        Rule rule = Rule.MARKS;
        boolean captioned = false;
        while (!text.isEmpty() && text.length() <= LONGEST_ANSWER) {
            Reading reading = bare.apply(text);
            if (reading != null) {
                return reading.after(rule);
            }
            Matcher match = TAGGED.matcher(text);
            if (match.matches()) {
                text = match.group(2);
            } else if (OPENERS.indexOf(text.charAt(0)) >= 0) {
                text = text.substring(1);
            } else if (!captioned && match.usePattern(CAPTIONED).matches()) {
                text = match.group(1);
                rule = Rule.CAPTION;
                captioned = true;
            } else if (CLOSERS.indexOf(text.charAt(text.length() - 1)) >= 0) {
                text = text.substring(0, text.length() - 1);
            } else {
                return null;
            }
            text = Spaces.strip(text);
        }
        return null;
    }

    /** What a judge sets off from its reasons, as {@code [[4]]}, in tags or on a captioned line, if all of it agrees. */
    private static Optional<Reading> verdict(String text, Function<String, @Nullable Reading> bare) {
        Stream<String> bracketed =
                SET_OFF.matcher(text).results().map(found -> found.group(found.group(1) == null ? 2 : 1));
        Stream<String> tagged = TAGGED.matcher(text).results().map(found -> found.group(2));
        Stream<String> lines = text.lines().filter(line -> line.contains(":"));
        List<Double> values = Stream.concat(bracketed, Stream.concat(tagged, lines))
                .map(part -> undressed(part, bare))
                .filter(Objects::nonNull)
                .map(Reading::value)
                .distinct()
                .limit(2)
                .toList();
        return values.size() == 1 ? Optional.of(new Reading(values.get(0), Rule.VERDICT)) : Optional.empty();
    }

    /** The word before the reasons, as in {@code Yes, because …}. */
    private static Optional<Reading> opening(String cell, Function<String, @Nullable Reading> bare) {
        Matcher match = OPENING.matcher(Spaces.strip(cell));
        return Optional.ofNullable(
                        match.lookingAt() && !MissingValues.isError(cell) ? undressed(match.group(1), bare) : null)
                .map(reading -> reading.after(Rule.VERDICT));
    }

    private static boolean mentions(String cell, String foldedWord) {
        return Pattern.compile("(?<![\\p{L}\\d])" + Pattern.quote(foldedWord) + "(?![\\p{L}\\d])")
                .matcher(folded(cell))
                .find();
    }

    private static String folded(String word) {
        return Normalizer.normalize(Spaces.strip(word), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}
