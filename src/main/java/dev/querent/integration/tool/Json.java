package dev.querent.integration.tool;

import dev.querent.table.Cells;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads other systems' JSON, in which any field may be absent, null or of an unexpected type. */
public final class Json {
    /** A tree takes far more memory than its text. An event of 5,000 annotations stays below this. */
    public static final int MAX_TOKENS = 1_000_000;

    private static final JsonMapper BOUNDED = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .build())
            .build();

    private Json() {}

    /** A missing node if the text is not JSON. */
    public static JsonNode parse(String text) {
        try {
            return parseWithinLimits(text);
        } catch (StreamConstraintsException e) {
            return BOUNDED.missingNode();
        }
    }

    /** The same, but it throws if the text has too many parts or nests too deep. */
    public static JsonNode parseWithinLimits(String text) {
        try {
            return BOUNDED.readTree(text);
        } catch (StreamConstraintsException tooLarge) {
            throw tooLarge;
        } catch (JacksonException e) {
            return BOUNDED.missingNode();
        }
    }

    /** A string, number or boolean as text that the database can hold; anything else as the empty string. */
    public static String text(JsonNode node) {
        return node.isValueNode() && !node.isNull() ? node.asString().replace('\0', '\ufffd') : "";
    }

    /** An id or a name, short enough for an index. A file that has been through a data frame may have 5.0 for 5. */
    public static String name(JsonNode node) {
        return node.isFloatingPointNumber() && node.canConvertToLong()
                ? Long.toString(node.longValue())
                : Cells.abbreviate(text(node));
    }

    /** An array's elements; any other value alone; nothing for null. */
    public static List<JsonNode> each(JsonNode node) {
        return node.isArray()
                ? List.copyOf(node.values())
                : node.isMissingNode() || node.isNull() ? List.of() : List.of(node);
    }

    /** The microseconds since 1970 of an ISO 8601 time, which is UTC if it names no zone; 0 if it is none. */
    public static long micros(JsonNode node) {
        try {
            var parsed = java.time.format.DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text(node), Instant::from, LocalDateTime::from);
            Instant time = parsed instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) parsed;
            return ChronoUnit.MICROS.between(Instant.EPOCH, time);
        } catch (DateTimeException | ArithmeticException e) {
            return 0;
        }
    }
}
