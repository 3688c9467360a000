package dev.querent.table.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/**
 * A value of JSON or Parquet within one row: null, a {@link String}, a {@link Literal}, a {@link List}, a {@link Map} of
 * fields, or {@link Entries}. Jackson's own tree would not keep a number as it was written.
 */
public final class Nested {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build();

    /** A number or a truth value. */
    public record Literal(String text) {}

    /** A map whose keys the format declares to be data. */
    public record Entries(Map<String, @Nullable Object> byKey) {}

    private Nested() {}

    static boolean isScalar(@Nullable Object value) {
        return value == null || value instanceof String || value instanceof Literal;
    }

    /** A list of one scalar is that scalar. */
    public static @Nullable Object unwrapped(@Nullable Object value) {
        return value instanceof List<?> list && list.size() == 1 && isScalar(list.get(0)) ? list.get(0) : value;
    }

    /** A scalar's text, or the JSON of anything else. */
    public static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (isScalar(value)) {
            return value instanceof Literal literal ? literal.text() : (String) value;
        }
        var text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
            write(value, out);
        }
        return text.toString();
    }

    /** As UTF-8, in which half a surrogate pair survives as its escape. */
    public static byte[] json(@Nullable Object value) {
        if (value instanceof Literal literal) {
            return literal.text().getBytes(UTF_8);
        }
        var bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), bytes)) {
            write(value, out);
        }
        return bytes.toByteArray();
    }

    private static void write(@Nullable Object value, JsonGenerator out) {
        if (value instanceof Literal literal) {
            out.writeRawValue(literal.text());
        } else if (value instanceof Entries entries) {
            write(entries.byKey(), out);
        } else if (value instanceof Map<?, ?> fields) {
            out.writeStartObject();
            fields.forEach((key, field) -> write(field, out.writeName((String) key)));
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            list.forEach(element -> write(element, out));
            out.writeEndArray();
        } else if (value instanceof String text) {
            out.writeString(text);
        } else {
            out.writeNull();
        }
    }
}
