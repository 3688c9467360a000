package dev.querent.table.numbers;

import dev.querent.table.Cells;
import dev.querent.table.TableException;
import dev.querent.text.Numerals;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The character between a number's whole part and its fraction. */
public enum DecimalMark {
    POINT('.', Numerals.Form.POINT),
    COMMA(',', Numerals.Form.COMMA);

    final char symbol;
    final Numerals.Form form;

    DecimalMark(char symbol, Numerals.Form form) {
        this.symbol = symbol;
        this.form = form;
    }

    public static @Nullable DecimalMark parse(@Nullable String option) {
        if (option == null) {
            return null;
        }
        return switch (option.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> POINT;
            case "comma", "," -> COMMA;
            default ->
                throw TableException.invalid(
                        "decimal is '" + Cells.abbreviate(option) + "'. Pass decimal=point or decimal=comma.");
        };
    }

    /** The mark that the evidence points to, if it points one way only. */
    public static @Nullable DecimalMark shownBy(boolean point, boolean comma) {
        return point == comma ? null : point ? POINT : COMMA;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
