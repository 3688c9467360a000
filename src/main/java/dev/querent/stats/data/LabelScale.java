package dev.querent.stats.data;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a label can be. Inside this package a label is a double: the number itself, 0 or 1, or an index in {@code values}.
 *
 * @param values the words of an ordinal or a category label; for a binary one, if given, those for 0 and 1
 * @param scores the numbers that an ordinal label's values count as, in place of 0, 1, …
 */
public record LabelScale(
        Type type,
        @Nullable Double min,
        @Nullable Double max,
        @Nullable List<String> values,
        @Nullable List<Double> scores) {

    public static final LabelScale NUMBER = new LabelScale(Type.NUMBER, null, null, null, null);
    public static final LabelScale BINARY = new LabelScale(Type.BINARY, null, null, null, null);

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,9})?");

    public enum Type {
        NUMBER,
        BINARY,
        ORDINAL,
        CATEGORY
    }

    public LabelScale(
            @Nullable Type type,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable List<String> values,
            @Nullable List<Double> scores) {
        this.type = requireNonNullElse(type, Type.NUMBER);
        this.min = min;
        this.max = max;
        this.values = values;
        this.scores = scores;
    }

    public static LabelScale of(Type type, List<String> values) {
        return new LabelScale(type, null, null, values, null);
    }

    /** The code of a cell, whatever its case, its Unicode form and the spaces round it; NaN if it is no label of this scale. */
    public double code(String cell) {
        String word = cell.replace('\u00a0', ' ').strip();
        return switch (type) {
            case NUMBER -> withinBounds(decimal(word));
            case BINARY -> values == null ? binary(word) : ownWordOrDigit(word);
            case ORDINAL, CATEGORY -> scores == null ? indexOf(word) : ownWordOrScore(word, scores);
        };
    }

    /** The form that all spellings of one word or number share. */
    public static String canonical(String cell) {
        String word = cell.replace('\u00a0', ' ').strip();
        return DECIMAL.matcher(word).matches()
                ? new BigDecimal(word).stripTrailingZeros().toString()
                : folded(word).toLowerCase(Locale.ROOT);
    }

    private double withinBounds(double number) {
        return (min != null && number < min) || (max != null && number > max) ? Double.NaN : number;
    }

    /** The codes 0 and 1 stand for the two words too, unless one of those is itself a number. "Yes" could mean either. */
    private double ownWordOrDigit(String word) {
        double own = indexOf(word);
        return Double.isNaN(own) && !hasNumerals() && !Double.isNaN(decimal(word)) ? binary(word) : own;
    }

    /** Likewise, a score stands for its word. */
    private double ownWordOrScore(String word, List<Double> numbers) {
        int scored = numbers.indexOf(decimal(word));
        return scored >= 0 && !hasNumerals() ? scored : indexOf(word);
    }

    private boolean hasNumerals() {
        return requireNonNull(values).stream().anyMatch(value -> !Double.isNaN(decimal(value.strip())));
    }

    private static double binary(String word) {
        return switch (folded(word).toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> 1;
            case "false", "no" -> 0;
            default -> {
                double number = decimal(word);
                yield number == 0 || number == 1 ? number : Double.NaN;
            }
        };
    }

    private double indexOf(String word) {
        List<String> known = requireNonNull(values);
        int exact = known.indexOf(word);
        if (exact >= 0) {
            return exact;
        }
        double number = decimal(word);
        String folded = folded(word);
        for (int i = 0; i < known.size(); i++) {
            String value = known.get(i).strip();
            if (folded(value).equalsIgnoreCase(folded)
                    || (decimal(value) == number && canonical(value).equals(canonical(word)))) {
                return i;
            }
        }
        return Double.NaN;
    }

    /** For words only: it would read a number such as 10² as 102. */
    private static String folded(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFKC);
    }

    private static double decimal(String word) {
        double number = DECIMAL.matcher(word).matches() ? Double.parseDouble(word) + 0.0 : Double.NaN;
        return Double.isFinite(number) ? number : Double.NaN;
    }
}
