package dev.querent.pool;

import dev.querent.platform.EnumWords;
import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The cache of a pool's packed columns. Items never change, so a run that has been packed is right for ever. */
final class PackedColumns {
    static final int RUN_ROWS = 32_768;

    /** Bounds the cells that one query holds in memory. */
    private static final int COLUMNS_PER_SCAN = 16;

    private final JdbcClient sql;
    private final long poolKey;
    private final int size;

    /** A column in one packing. The position counts from 1 in an item's cells; 0 is the id. */
    record Part(Packing packing, int position) {
        static final Part IDS = new Part(Packing.HASHES, 0);

        /** Prose is cut short, with a digest to keep different texts apart. */
        String expression() {
            String cell = position == 0 ? "id" : "cells[" + position + "]";
            return packing != Packing.WORDS
                    ? cell
                    : "case when length(" + cell + ") > " + ColumnCounter.MAX_WORD_LENGTH + " then left(" + cell
                            + ", 100) || ' ' || hashtextextended(" + cell + ", 0) else " + cell + " end";
        }
    }

    private record Run(Part part, int from, int to) {}

    PackedColumns(JdbcClient sql, long poolKey, int size) {
        this.sql = sql;
        this.poolKey = poolKey;
        this.size = size;
    }

    int size() {
        return size;
    }

    int endOfRun(int from) {
        return Math.min(size, from + RUN_ROWS);
    }

    List<String> names() {
        return sql.sql("select column_names from pool where pool_key = ?")
                .param(poolKey)
                .query((row, n) -> List.of(PoolItems.strings(row, 1)))
                .optional()
                .orElseThrow(PackedColumns::deleted);
    }

    /** Packs whichever runs of these parts are not in the cache yet. */
    void ensure(Collection<Part> parts) {
        Set<Run> cached = sql.sql("select encoding, position, from_row, to_row from packed_column where pool_key = ?")
                .param(poolKey)
                .query((row, n) -> new Run(
                        new Part(EnumWords.parse(Packing.class, row.getString(1)), row.getInt(2)),
                        row.getInt(3),
                        row.getInt(4)))
                .set();
        for (int start = 0; start < size; start += RUN_ROWS) {
            int from = start;
            List<Part> missing = parts.stream()
                    .filter(part -> !cached.contains(new Run(part, from, endOfRun(from))))
                    .toList();
            for (int i = 0; i < missing.size(); i += COLUMNS_PER_SCAN) {
                pack(missing.subList(i, Math.min(missing.size(), i + COLUMNS_PER_SCAN)), from);
            }
        }
    }

    private void pack(List<Part> parts, int from) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        int to = endOfRun(from);
        List<Packing.Packer> packers =
                parts.stream().map(part -> part.packing().packer(to - from)).toList();
        var rows = new AtomicInteger();
        String expressions = parts.stream().map(Part::expression).collect(Collectors.joining(", "));
        sql.sql("select " + expressions + " from item where pool_key = ? and row >= ? and row < ? order by row")
                .params(poolKey, from, to)
                .query((RowCallbackHandler) row -> {
                    rows.incrementAndGet();
                    for (int i = 0; i < packers.size(); i++) {
                        packers.get(i).add(row.getString(i + 1));
                    }
                });
        if (rows.get() != to - from) {
            throw deleted();
        }
        for (int i = 0; i < parts.size(); i++) {
            sql.sql("insert into packed_column values (?, ?, ?, ?, ?, ?) on conflict do nothing")
                    .params(
                            poolKey,
                            EnumWords.of(parts.get(i).packing()),
                            parts.get(i).position(),
                            from,
                            to,
                            packers.get(i).bytes())
                    .update();
        }
    }

    /** Some of the bytes of the run that starts at this row. */
    byte[] read(Part part, int from, int offset, int length) {
        return sql.sql("""
                        select substring(bytes from ? for ?) from packed_column
                        where pool_key = ? and encoding = ? and position = ? and from_row = ? and to_row = ?""")
                .params(
                        offset + 1,
                        length,
                        poolKey,
                        EnumWords.of(part.packing()),
                        part.position(),
                        from,
                        endOfRun(from))
                .query((row, n) -> row.getBytes(1))
                .optional()
                .orElseThrow(PackedColumns::deleted);
    }

    private static Problem deleted() {
        return new Problem(ProblemType.NOT_FOUND, "The pool has been deleted.");
    }
}
