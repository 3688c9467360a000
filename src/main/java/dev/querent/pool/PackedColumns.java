package dev.querent.pool;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.text.EnumWords;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The cache of a pool's packed columns. A stored cell never changes, so a run that has been packed is right for ever. */
final class PackedColumns {
    static final int RUN_ROWS = 32_768;

    /** Bounds what one scan holds in memory. A word is mostly short, but can take as much as twenty numbers. */
    private static final int NUMBERS_PER_SCAN = 4_000_000;

    private static final int NUMBERS_PER_WORD = 8;

    /** Jobs on one pool scan it in turns, so that the second finds what the first has packed. */
    private static final Cache<Long, Lock> SCANS =
            Caffeine.newBuilder().weakValues().build();

    private final JdbcTemplate database;
    private final JdbcClient sql;
    private final long poolKey;
    private final int size;

    /** A column in one packing. The position counts from 1 in an item's cells; 0 is the id. */
    record Part(Packing packing, int position) {
        static final Part IDS = new Part(Packing.HASHES, 0);
    }

    PackedColumns(JdbcTemplate database, long poolKey, int size) {
        this.database = database;
        this.sql = JdbcClient.create(database);
        this.poolKey = poolKey;
        this.size = size;
    }

    long poolKey() {
        return poolKey;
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
        List<Part> inOrder = parts.stream()
                .sorted(Comparator.comparing(Part::packing).thenComparing(Part::position))
                .toList();
        Lock turn = requireNonNull(SCANS.get(poolKey, key -> new ReentrantLock(true)));
        for (int from = 0; from < size; from += RUN_ROWS) {
            for (List<Part> missing = missing(inOrder, from); !missing.isEmpty(); ) {
                await(turn);
                try {
                    missing = missing(missing, from);
                    int count = fitting(missing, endOfRun(from) - from);
                    pack(missing.subList(0, count), from);
                    missing = missing.subList(count, missing.size());
                } finally {
                    turn.unlock();
                }
            }
        }
    }

    private static void await(Lock turn) {
        try {
            turn.lockInterruptibly();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private List<Part> missing(List<Part> parts, int from) {
        Set<Part> cached = sql.sql(
                        "select encoding, position from packed_column where pool_key = ? and from_row = ? and to_row = ?")
                .params(poolKey, from, endOfRun(from))
                .query((row, n) -> new Part(EnumWords.parse(Packing.class, row.getString(1)), row.getInt(2)))
                .set();
        return parts.stream().filter(part -> !cached.contains(part)).toList();
    }

    /** How many of these, from the first, one scan takes. */
    private static int fitting(List<Part> parts, int rows) {
        int count = 0;
        for (long room = NUMBERS_PER_SCAN; count < Math.min(parts.size(), RunScan.MAX_PARTS) && room > 0; count++) {
            room -= (long) rows * (parts.get(count).packing() == Packing.WORDS ? NUMBERS_PER_WORD : 1);
        }
        return count;
    }

    private void pack(List<Part> parts, int from) {
        if (parts.isEmpty()) {
            return;
        }
        int to = endOfRun(from);
        var scan = new RunScan(parts, to - from);
        Integer rows =
                database.execute((ConnectionCallback<Integer>) connection -> scan.read(connection, poolKey, from, to));
        if (!Objects.equals(rows, to - from)) {
            throw deleted();
        }
        database.batchUpdate(
                "insert into packed_column values (?, ?, ?, ?, ?, ?) on conflict do nothing",
                IntStream.range(0, parts.size())
                        .mapToObj(i -> new Object[] {
                            poolKey,
                            EnumWords.of(parts.get(i).packing()),
                            parts.get(i).position(),
                            from,
                            to,
                            scan.bytes(i)
                        })
                        .toList());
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

    static Problem deleted() {
        return new Problem(ProblemType.NOT_FOUND, "The pool has been deleted.");
    }
}
