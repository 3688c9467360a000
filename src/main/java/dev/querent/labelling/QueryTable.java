package dev.querent.labelling;

import dev.querent.pool.PoolItems;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Step;
import dev.querent.study.Study;
import dev.querent.study.StudyQueue;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** A study's drawn items, by position, with where each stands. */
@Repository
public class QueryTable implements StudyQueue {
    private static final int ITEMS_PER_READ = 10_000;
    private static final int LARGE_ROUND = 2000;

    private final JdbcClient sql;
    private final PoolItems items;

    public record Drawn(int position, int round, String itemId) {}

    /** A round's counts, of items. */
    public record RoundProgress(int round, int size, int issued, int labelled, int skipped, int pending) {}

    QueryTable(JdbcClient sql, PoolItems items, MeterRegistry meters) {
        this.sql = sql;
        this.items = items;
        Gauge.builder(
                        "querent.queue.open",
                        () -> count("query join progress using (study_key) where needed > 0 and not trashed"))
                .description("Drawn items that still need an answer, in all studies")
                .register(meters);
        Gauge.builder("querent.queue.leased", () -> count("lease where expires_at > now()"))
                .description("Live leases, in all studies")
                .register(meters);
    }

    @Override
    public void add(Study study, int round, int firstPosition, Step.Draw draw) {
        int[] rows = Arrays.copyOfRange(
                draw.draws().rows(), firstPosition, draw.draws().size());
        for (int from = 0; from < rows.length; from += ITEMS_PER_READ) {
            int[] part = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ITEMS_PER_READ));
            int[] positions = IntStream.range(firstPosition + from, firstPosition + from + part.length)
                    .toArray();
            String[] ids = items.ids(study.pool().key(), part).toArray(String[]::new);
            sql.sql("""
                    insert into query (study_key, position, round, row, item_id, needed, cost, cluster)
                            select ?, ? + turn - 1, ?, row, id, ?, cost, cluster
                            from unnest(?::integer[], ?::text[], ?::float8[], ?::float8[]) with ordinality as drawn(row, id, cost, cluster, turn)""")
                    .params(
                            study.key(),
                            firstPosition + from,
                            round,
                            study.task().labelsPerItem(),
                            part,
                            ids,
                            draw.costs().select(positions).values(),
                            draw.clusters().select(positions).values())
                    .update();
        }
        if (rows.length >= LARGE_ROUND) {
            // Plans made while the table was small would scan it whole until the next automatic analysis.
            sql.sql("analyze (skip_locked) query").update();
        }
    }

    @Override
    public Answers answers(Study study, int question, int drawn) {
        double[] labels = new double[drawn];
        Arrays.fill(labels, Double.NaN);
        boolean[] skipped = new boolean[drawn];
        // One packed value, as a row for each label would cost more than the estimate does.
        byte[] packed = sql.sql("""
                        select coalesce(string_agg(int4send(position) || float8send(coalesce(labels[?], 'NaN')), ''), '')
                        from query where study_key = ? and position < ? and needed = 0""")
                .params(question + 1, study.key(), drawn)
                .query((row, n) -> row.getBytes(1))
                .single();
        for (var rest = ByteBuffer.wrap(packed); rest.hasRemaining(); ) {
            int position = rest.getInt();
            labels[position] = rest.getDouble();
            skipped[position] = Double.isNaN(labels[position]);
        }
        return new Answers(labels, skipped);
    }

    @Override
    public double spent(Study study) {
        return sql.sql("select coalesce(sum(cost::numeric), 0)::float8 from query where study_key = ? and issued")
                .param(study.key())
                .query(Double.class)
                .single();
    }

    @Override
    public String digest(Study study) {
        return sql.sql(
                        "select md5(coalesce(string_agg(row || labels::text, '' order by position), '')) from query where study_key = ? and needed = 0")
                .param(study.key())
                .query(String.class)
                .single();
    }

    @Override
    public boolean hasAnswers(Study study) {
        return sql.sql("select exists (select from answer where study_key = ?)")
                .param(study.key())
                .query(Boolean.class)
                .single();
    }

    @Override
    public int answeredBy(Study study, String annotator) {
        return sql.sql("select count(*) from query where study_key = ? and ? = any (answered_by)")
                .params(study.key(), AnnotatorNames.stored(annotator))
                .query(Integer.class)
                .single();
    }

    @Override
    public int issuedUpTo(Study study) {
        return sql.sql("select coalesce(max(position) + 1, 0) from query where study_key = ? and issued")
                .param(study.key())
                .query(Integer.class)
                .single();
    }

    @Override
    public void dropFrom(Study study, int position) {
        sql.sql("delete from query where study_key = ? and position >= ?")
                .params(study.key(), position)
                .update();
    }

    /** By position: each question's label before the owner first corrected the item. */
    public Map<Integer, double[]> uncorrected(Study study) {
        var labels = new HashMap<Integer, double[]>();
        sql.sql("select position, uncorrected from query where study_key = ? and uncorrected is not null")
                .param(study.key())
                .query(row -> {
                    labels.put(
                            row.getInt(1),
                            Stream.of((Double[]) row.getArray(2).getArray())
                                    .mapToDouble(label -> label)
                                    .toArray());
                });
        return labels;
    }

    @Override
    public void releaseAll(Study study) {
        sql.sql("delete from lease where study_key = ?").param(study.key()).update();
    }

    /** The answered positions, in the order in which they got their answers. */
    public int[] answerOrder(Study study) {
        return sql
                .sql("select position from query where study_key = ? and needed = 0 order by settled, position")
                .param(study.key())
                .query((row, n) -> row.getInt(1))
                .list()
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public List<Drawn> at(Study study, int[] positions) {
        return sql.sql(
                        "select position, round, item_id from query where study_key = ? and position = any (?::integer[]) order by position")
                .params(study.key(), positions)
                .query((row, n) -> new Drawn(row.getInt(1), row.getInt(2), row.getString(3)))
                .list();
    }

    public List<RoundProgress> rounds(Study study) {
        return sql.sql("""
                        select round, count(*), count(*) filter (where issued), count(labels),
                               count(*) filter (where needed = 0 and labels is null), count(*) filter (where issued and needed > 0)
                        from query where study_key = ? group by round order by round""")
                .param(study.key())
                .query((row, n) -> new RoundProgress(
                        row.getInt(1), row.getInt(2), row.getInt(3), row.getInt(4), row.getInt(5), row.getInt(6)))
                .list();
    }

    private long count(String rows) {
        return sql.sql("select count(*) from " + rows).query(Long.class).single();
    }
}
