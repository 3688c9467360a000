package dev.querent.pool;

import dev.querent.definition.items.PoolView;
import dev.querent.jobs.JobPostponed;
import dev.querent.jobs.Jobs;
import dev.querent.language.Embedder;
import dev.querent.language.Excerpt;
import dev.querent.language.Terms;
import dev.querent.stats.data.Texts;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The cache of pools' free text, in runs of rows. Terms are made when they are first read, and embeddings by a job. */
@Service
public class PackedTexts {
    /** Few enough that a restart loses only seconds. */
    static final int RUN_ROWS = 512;

    private static final Duration LOOK_AGAIN = Duration.ofSeconds(1);

    private final JdbcClient sql;
    private final Jobs jobs;

    /** The columns that this replica has failed to embed. */
    private final Set<TextColumn> givenUp = ConcurrentHashMap.newKeySet();

    /** One column of one pool, which is also the subject of its {@link EmbeddingJob}. */
    record TextColumn(long poolKey, String name) {
        static TextColumn of(String subject) {
            String[] parts = subject.split("/", 2);
            return new TextColumn(Long.parseLong(parts[0]), parts[1]);
        }

        String subject() {
            return poolKey + "/" + name;
        }
    }

    PackedTexts(DataSource dataSource, Jobs jobs) {
        this.sql = JdbcClient.create(dataSource);
        this.jobs = jobs;
    }

    /** Has the texts embedded that are not yet, without waiting for it. */
    public void startEmbedding(PoolView pool, List<String> columns) {
        columns.stream()
                .map(name -> new TextColumn(pool.key(), name))
                .filter(column -> packedRows(column, true) < pool.size())
                .forEach(column -> jobs.ensure(EmbeddingJob.KIND, column.subject()));
    }

    /** How many of a column's texts have been embedded; empty unless that is under way. */
    public OptionalInt embedding(PoolView pool, String name) {
        var column = new TextColumn(pool.key(), name);
        return jobs.has(EmbeddingJob.KIND, column.subject())
                ? OptionalInt.of(Math.min(pool.size(), packedRows(column, true)))
                : OptionalInt.empty();
    }

    /**
     * Whether the first {@code size} texts have their embeddings, or else never will here.
     *
     * @throws JobPostponed while they are being made
     */
    boolean awaitEmbeddings(TextColumn column, int size) {
        if (packedRows(column, true) >= size) {
            return true;
        }
        if (givenUp.contains(column) || Embedder.get().isEmpty()) {
            return false;
        }
        jobs.ensure(EmbeddingJob.KIND, column.subject());
        throw new JobPostponed(LOOK_AGAIN);
    }

    void giveUp(TextColumn column) {
        givenUp.add(column);
    }

    void packTerms(TextColumn column, int size) {
        while (packNext(column, false, size, PackedTexts::termBytes)) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
    }

    /** Packs one more run of the first {@code size} rows; false if there is none. A last run that was short is carried on. */
    boolean packNext(TextColumn column, boolean embedded, int size, Function<List<String>, byte[]> packer) {
        int from = packedRows(column, embedded);
        int run = from - from % RUN_ROWS;
        List<String> texts = excerpts(column, from, Math.min(size, run + RUN_ROWS));
        if (texts.isEmpty()) {
            return false;
        }
        sql.sql("""
                        insert into packed_text as stored
                        select pool_key, ?, ?, ?, ?, ? from pool where pool_key = ? for key share
                        on conflict (pool_key, name, embedded, from_row) do update
                        set to_row = excluded.to_row, bytes = stored.bytes || excluded.bytes where stored.to_row = ?""")
                .params(column.name(), embedded, run, from + texts.size(), packer.apply(texts), column.poolKey(), from)
                .update();
        return true;
    }

    /** A few rows, whose cells are at hand. Embeddings that the cache lacks are made, and not kept. */
    public Texts at(long poolKey, String name, int[] rows, List<String> cells, boolean embedded) {
        char[][] terms = cells.stream().map(Terms::of).toArray(char[][]::new);
        Embedder embedder = embedded ? Embedder.get().orElse(null) : null;
        if (embedder == null) {
            return new Texts(terms, null);
        }
        List<byte[]> stored = sql.sql("""
                        select substring(bytes from (row - from_row) * :length + 1 for :length)
                        from unnest(:rows::integer[]) with ordinality as wanted(row, n)
                        join packed_text on pool_key = :pool and name = :name and embedded and from_row = row - row % :run and to_row > row
                        order by n""")
                .params(Map.of(
                        "length", Texts.DIMENSIONS, "rows", rows, "pool", poolKey, "name", name, "run", RUN_ROWS))
                .query((row, n) -> row.getBytes(1))
                .list();
        return new Texts(terms, stored.size() == rows.length ? stored.toArray(byte[][]::new) : embedder.embed(cells));
    }

    /** These rows have been packed. */
    Texts read(TextColumn column, int from, int to, boolean embedded) {
        return new Texts(
                rows(column, false, from, to, run -> {
                            char[] terms = new char[run.getChar()];
                            run.asCharBuffer().get(terms);
                            run.position(run.position() + Character.BYTES * terms.length);
                            return terms;
                        })
                        .toArray(char[][]::new),
                !embedded
                        ? null
                        : rows(column, true, from, to, run -> {
                                    byte[] embedding = new byte[Texts.DIMENSIONS];
                                    run.get(embedding);
                                    return embedding;
                                })
                                .toArray(byte[][]::new));
    }

    private <T> List<T> rows(TextColumn column, boolean embedded, int from, int to, Function<ByteBuffer, T> next) {
        int first = from - from % RUN_ROWS;
        var rows = new ArrayList<T>();
        sql.sql(
                        "select bytes from packed_text where pool_key = ? and name = ? and embedded = ? and from_row >= ? and from_row < ? order by from_row")
                .params(column.poolKey(), column.name(), embedded, first, to)
                .query(row -> {
                    for (ByteBuffer run = ByteBuffer.wrap(row.getBytes(1)); run.hasRemaining(); ) {
                        rows.add(next.apply(run));
                    }
                });
        if (rows.size() < to - first) {
            throw PackedColumns.deleted();
        }
        return rows.subList(from - first, to - first);
    }

    /** Runs are packed in order, so the last one tells. */
    private int packedRows(TextColumn column, boolean embedded) {
        return sql.sql(
                        "select to_row from packed_text where pool_key = ? and name = ? and embedded = ? order by from_row desc limit 1")
                .params(column.poolKey(), column.name(), embedded)
                .query(Integer.class)
                .optional()
                .orElse(0);
    }

    /** Cut as {@link Excerpt} cuts them, so that no long cell leaves the database. */
    private List<String> excerpts(TextColumn column, int from, int to) {
        return sql.sql("""
                        select case when length(cell) > 2 * :end then left(cell, :end) || ' ' || right(cell, :end) else cell end
                        from pool, lateral (
                            select row, coalesce(cells[array_position(column_names, :name)], '') as cell from item
                            where pool_key = :pool and row >= :from and row < :to order by row limit :to - :from) run
                        where pool_key = :pool order by row""")
                .params(Map.of(
                        "end",
                        Excerpt.END_LENGTH,
                        "name",
                        column.name(),
                        "pool",
                        column.poolKey(),
                        "from",
                        from,
                        "to",
                        Math.max(from, to)))
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** For each text, the number of its terms and then those. */
    private static byte[] termBytes(List<String> texts) {
        var all = new StringBuilder();
        texts.parallelStream()
                .map(Terms::of)
                .toList()
                .forEach(terms -> all.append((char) terms.length).append(terms));
        ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * all.length());
        bytes.asCharBuffer().put(all.toString());
        return bytes.array();
    }
}
