package dev.querent.stats.data;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.io.Serializable;
import java.util.Locale;

/** Something that the reader of a result should know, with a stable snake_case code. */
public record Warning(String code, String message) implements Serializable {
    @FormatMethod
    public static Warning of(String code, @FormatString String message, Object... values) {
        return new Warning(code, String.format(Locale.ROOT, message, values));
    }
}
