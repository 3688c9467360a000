package dev.querent.table.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.table.Cells;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a Parquet file's durations. Parquet has no such type, so pandas, Polars and R store whole numbers, and say what
 * they are only in an Arrow schema in the footer. That is a FlatBuffers message, of which a few fields are read here.
 */
final class ArrowDurations {
    private static final int DURATION = 18;
    private static final List<String> UNITS = List.of("seconds", "milliseconds", "microseconds", "nanoseconds");

    private final ByteBuffer bytes;

    private ArrowDurations(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Each wanted column of durations with its unit, in words. A schema that cannot be read has none. */
    static List<String> in(@Nullable String schema, Predicate<String> wanted) {
        try {
            return schema == null
                    ? List.of()
                    : new ArrowDurations(ByteBuffer.wrap(Base64.getDecoder().decode(schema))
                                    .order(ByteOrder.LITTLE_ENDIAN))
                            .columns(wanted);
        } catch (IndexOutOfBoundsException | IllegalArgumentException damaged) {
            return List.of();
        }
    }

    private List<String> columns(Predicate<String> wanted) {
        // The message follows its length, and in all but old files a marker before that.
        int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
        int fields = follow(place(follow(place(message, 2)), 1));
        var found = new ArrayList<String>();
        for (int i = 0; i < bytes.getInt(fields); i++) {
            int field = follow(fields + 4 + 4 * i);
            if (place(field, 2) > 0 && bytes.get(place(field, 2)) == DURATION) {
                int name = follow(place(field, 0));
                String column =
                        UTF_8.decode(bytes.slice(name + 4, bytes.getInt(name))).toString();
                int unit = place(follow(place(field, 3)), 0);
                if (wanted.test(column)) {
                    found.add("'%s' in %s"
                            .formatted(Cells.abbreviate(column), UNITS.get(unit < 0 ? 1 : bytes.getShort(unit))));
                }
            }
        }
        return found;
    }

    private int follow(int place) {
        return place + bytes.getInt(place);
    }

    /** Where a table has one of its fields; −1 if that has its default. */
    private int place(int table, int field) {
        int layout = table - bytes.getInt(table);
        int offset = 4 + 2 * field < bytes.getShort(layout) ? bytes.getShort(layout + 4 + 2 * field) : 0;
        return offset == 0 ? -1 : table + offset;
    }
}
