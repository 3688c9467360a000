package dev.querent.stats.data;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of a result should know, with a stable snake_case code.
 *
 * @param cell a cell of the pool that the message gives as an example
 */
public record Warning(
        String code, String message, @JsonIgnore @Nullable String cell) implements Serializable {
    public Warning(String code, String message) {
        this(code, message, null);
    }

    @FormatMethod
    public static Warning of(String code, @FormatString String message, Object... values) {
        return new Warning(code, String.format(Locale.ROOT, message, values));
    }

    /** With a last sentence that shows one of the cells that it is about, unless that is blank. */
    public Warning suchAs(String example) {
        return example.isEmpty() ? this : new Warning(code, message + sentence(example), example);
    }

    /** For a reader who may not see the items. */
    public Warning withoutCell() {
        return cell == null
                ? this
                : new Warning(
                        code,
                        message.substring(0, message.length() - sentence(cell).length()));
    }

    private static String sentence(String example) {
        return " One of them is '" + example + "'.";
    }
}
