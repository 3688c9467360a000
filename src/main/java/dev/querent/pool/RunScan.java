package dev.querent.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.definition.items.ColumnCounter;
import dev.querent.pool.PackedColumns.Part;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/**
 * Packs several columns of a run of items in one pass. Rows are streamed in the binary format of {@code COPY}. Of many
 * columns, neighbouring ones of numbers come as one slice: to ask for each cell would walk the row from its start each time.
 */
final class RunScan {
    /** A query has at most 1,664 fields. */
    static final int MAX_PARTS = 1500;

    /** For so many, building the slices costs more than the walks do. */
    private static final int FEW_PARTS = 16;

    private static final int COPY_HEADER = 19;

    private final List<Packing.Packer> packers;
    private final List<Field> fields = new ArrayList<>();

    /** Parts that come in one field: a single one, or a slice of number columns. */
    private record Field(Part first, int count) {
        boolean isSlice() {
            return count > 1;
        }

        boolean goesOnWith(Part next) {
            return first.packing() == Packing.NUMBERS
                    && next.packing() == Packing.NUMBERS
                    && next.position() == first.position() + count;
        }

        /** Prose is cut short, with a digest to keep different texts apart. */
        String expression() {
            int at = first.position();
            return switch (first.packing()) {
                case HASHES -> "id";
                case NUMBERS -> "cells[" + at + (isSlice() ? ":" + (at + count - 1) : "") + "]";
                case WORDS ->
                    "case when length(%1$s) > %2$s then left(%1$s, 100) || ' ' || hashtextextended(%1$s, 0) else %1$s end"
                            .formatted("cells[" + at + "]", ColumnCounter.MAX_WORD_LENGTH);
            };
        }
    }

    RunScan(List<Part> parts, int rows) {
        packers = parts.stream().map(part -> part.packing().packer(rows)).toList();
        for (Part part : parts) {
            Field last = fields.isEmpty() ? null : fields.get(fields.size() - 1);
            if (parts.size() > FEW_PARTS && last != null && last.goesOnWith(part)) {
                fields.set(fields.size() - 1, new Field(last.first(), last.count() + 1));
            } else {
                fields.add(new Field(part, 1));
            }
        }
    }

    /** Gives the number of rows. */
    int read(Connection connection, long poolKey, int from, int to) throws SQLException {
        // Joining an empty array unpacks a stored row, and the limit keeps that from being done again for each field.
        // The planner cannot see its value, so it follows the index, where a sort would hold the first rows back.
        CopyOut copy = connection.unwrap(PGConnection.class).getCopyAPI().copyOut("""
                copy (select %s from (
                    select id, cells || '{}'::text[] as cells from item
                    where pool_key = %s and row >= %s and row < %s order by row limit (select %s)) run)
                to stdout (format binary)""".formatted(
                        fields.stream().map(Field::expression).collect(Collectors.joining(", ")),
                        poolKey,
                        from,
                        to,
                        to - from));
        int rows = 0;
        try {
            for (byte[] message; (message = copy.readFromCopy()) != null; ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                ByteBuffer row = ByteBuffer.wrap(message).position(rows == 0 ? COPY_HEADER : 0);
                if (row.getShort() >= 0) {
                    addRow(row);
                    rows++;
                }
            }
        } finally {
            // To cancel would race with the connection's next statement, and the rest of one run is little.
            while (copy.isActive()) {
                copy.readFromCopy();
            }
        }
        return rows;
    }

    byte[] bytes(int part) {
        return packers.get(part).bytes();
    }

    private void addRow(ByteBuffer row) {
        int part = 0;
        for (Field field : fields) {
            int present = field.isSlice() ? openArray(row) : 1;
            for (int i = 0; i < field.count(); i++) {
                packers.get(part++).add(i < present ? text(row) : null);
            }
        }
    }

    /** Gives its length, which is short of the slice's where a row's last cells are blank. */
    private static int openArray(ByteBuffer row) {
        row.getInt(); // Its size in bytes.
        int dimensions = row.getInt();
        row.getLong(); // Whether it has nulls, and its type.
        if (dimensions == 0) {
            return 0;
        }
        int length = row.getInt();
        row.getInt(); // Its first index.
        return length;
    }

    private static @Nullable String text(ByteBuffer row) {
        int length = row.getInt();
        if (length < 0) {
            return null;
        }
        int start = row.arrayOffset() + row.position();
        row.position(row.position() + length);
        return new String(row.array(), start, length, UTF_8);
    }
}
