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
 * What a label can be. Inside this package a label is a double: the number itself, 0 or 1, or an index in
 * {@code values}.
 */
public record LabelScale(
        Type type,
        @Nullable Double min,
        @Nullable Double max,
        @Nullable List<String> values) {
    public static final LabelScale NUMBER = new LabelScale(Type.NUMBER, null, null, null);
    public static final LabelScale BINARY = new LabelScale(Type.BINARY, null, null, null);

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,9})?");

    public enum Type {
        NUMBER,
        BINARY,
        ORDINAL,
        CATEGORY
    }

    public LabelScale(@Nullable Type type, @Nullable Double min, @Nullable Double max, @Nullable List<String> values) {
        this.type = requireNonNullElse(type, Type.NUMBER);
        this.min = min;
        this.max = max;
        this.values = values;
    }

    /** The code of a cell, whatever its case, its Unicode form and the spaces round it; NaN if it is no label of this scale. */
    public double code(String cell) {
        String word = cell.replace('\u00a0', ' ').strip();
        return switch (type) {
            case NUMBER -> withinBounds(decimal(word));
            case BINARY -> binary(word);
            case ORDINAL, CATEGORY -> indexOf(word);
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
            if (folded(value).equalsIgnoreCase(folded) || (!Double.isNaN(number) && decimal(value) == number)) {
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
