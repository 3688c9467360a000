package dev.querent.labelling.queue;

import static java.util.Objects.requireNonNullElse;

import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.review.AnnotatorReport;
import dev.querent.study.Study;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Who holds which item, and until when, by the database's clock. The caller holds the study's lock. */
@Repository
public class LeaseStore {
    /** The answers to an item that others hold; a live lease of one's own stands for all of them. */
    private static final String TAKEN = """
            (select coalesce(sum(case when l.annotator = :annotator then 1000 else l.slots end), 0) from lease l
             where l.study_key = :study and l.position = q.position and l.expires_at > statement_timestamp())""";

    private static final String FREE = """
            select position, row, item_id, issued, needed, cluster from query q
            where study_key = :study and needed > 0 and :annotator <> all (answered_by)
              and %s < case when :whole then 1 else needed end
            order by position limit :count""".formatted(TAKEN);

    private static final String NOW = "date_trunc('milliseconds', statement_timestamp())";

    private static final String TAKE = """
            with free as materialized (
                select *, %s + make_interval(secs => (:seconds::float8[])[wish]) as expires_at
                from (
                    select *, width_bucket(row_number() over (order by position), :firsts::bigint[]) as wish
                    from (%s) in_order) shared_out),
            leased as (
                insert into lease (study_key, position, annotator, slots, leased_at, expires_at)
                select :study, position, (:holders::text[])[wish], case when :whole then needed else 1 end,
                    statement_timestamp(), expires_at
                from free
                on conflict (study_key, position, annotator) do update
                set slots = excluded.slots, leased_at = excluded.leased_at, expires_at = excluded.expires_at),
            issued as (
                update query set issued = true
                where study_key = :study and position = any (array(select position from free where not issued)))
            select row, item_id, not issued, expires_at, wish from free order by position""".formatted(NOW, FREE);

    /** A cluster with more drawn items than this is given out in parts. */
    private static final int LARGEST_CLUSTER = 500;

    private final JdbcClient sql;

    record Lease(int row, String itemId, boolean isFirstIssue, Instant expiresAt) {}

    /** @param whole takes all of an item's open answers */
    record Wish(String holder, int count, Duration length, boolean whole) {}

    LeaseStore(JdbcClient sql) {
        this.sql = sql;
    }

    /** The pool's rows that {@link #take} would lease. */
    int[] freeRows(Study study, Wish wish) {
        return free(study, wish, "row");
    }

    private int[] free(Study study, Wish wish, String column) {
        return sql
                .sql(FREE)
                .params(Map.of(
                        "study", study.key(), "annotator", wish.holder(), "count", wish.count(), "whole", wish.whole()))
                .query((row, n) -> row.getInt(column))
                .list()
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** For each wish in turn, the first items in queue order that are free for its holder. */
    List<List<Lease>> take(Study study, List<Wish> wishes) {
        if (study.design().drawsClusters()) {
            return wishes.stream()
                    .map(wish -> shareOut(study, List.of(ofWholeClusters(study, wish)))
                            .get(0))
                    .toList();
        }
        // With one answer to an item, what is free for one is free for all.
        return study.task().labelsPerItem() == 1
                ? shareOut(study, wishes)
                : wishes.stream()
                        .map(wish -> shareOut(study, List.of(wish)).get(0))
                        .toList();
    }

    /** For fewer items, so as to end where a cluster does; or for more, where the first cluster alone has more. */
    private Wish ofWholeClusters(Study study, Wish wish) {
        int[] clusters = free(
                study, new Wish(wish.holder(), wish.count() + LARGEST_CLUSTER, wish.length(), wish.whole()), "cluster");
        int[] ends = IntStream.rangeClosed(1, clusters.length)
                .filter(end -> end == clusters.length || clusters[end] != clusters[end - 1])
                .toArray();
        int count = Arrays.stream(ends)
                .filter(end -> end <= wish.count() || end == ends[0])
                .max()
                .orElse(wish.count());
        return new Wish(wish.holder(), count, wish.length(), wish.whole());
    }

    /** Those that are free for the first. */
    private List<List<Lease>> shareOut(Study study, List<Wish> wishes) {
        var leases = new ArrayList<List<Lease>>();
        var firsts = new long[wishes.size()];
        int count = 0;
        for (Wish wish : wishes) {
            firsts[leases.size()] = count + 1L;
            count += wish.count();
            leases.add(new ArrayList<>());
        }
        sql.sql(TAKE)
                .param("study", study.key())
                .param("annotator", wishes.get(0).holder())
                .param("whole", wishes.get(0).whole())
                .param("count", count)
                .param("firsts", firsts)
                .param("holders", wishes.stream().map(Wish::holder).toArray(String[]::new))
                .param(
                        "seconds",
                        wishes.stream()
                                .mapToDouble(wish -> wish.length().toSeconds())
                                .toArray())
                .query(row -> {
                    leases.get(row.getInt("wish") - 1).add(lease(row, 0));
                });
        return leases;
    }

    /** Live leases by holder. This needs no lock. */
    public List<AnnotatorReport.LeaseHolder> holders(Study study) {
        return sql.sql("""
                select annotator, count(*), min(leased_at), max(expires_at) from lease
                where study_key = ? and expires_at > now() group by annotator order by annotator""")
                .param(study.key())
                .query((row, n) -> new AnnotatorReport.LeaseHolder(
                        AnnotatorNames.shown(row.getString(1)),
                        row.getInt(2),
                        row.getObject(3, OffsetDateTime.class).toInstant(),
                        row.getObject(4, OffsetDateTime.class).toInstant()))
                .list();
    }

    /** Renews leases that are live, or that ran out while nobody else took the item. With no ids, all of them. */
    List<Lease> extend(Study study, String annotator, @Nullable List<String> itemIds, Duration length) {
        return sql.sql("""
                with extended as (
                    update lease held set expires_at = greatest(held.expires_at, %s + make_interval(secs => :seconds)) from query q
                    where held.study_key = :study and held.annotator = :annotator
                      and q.study_key = :study and q.position = held.position and (:all or q.item_id = any (:ids::text[]))
                      and (held.expires_at > statement_timestamp() or %s + held.slots <= q.needed)
                    returning q.position, q.row, q.item_id, held.expires_at)
                select row, item_id, false, expires_at from extended order by position""".formatted(NOW, TAKEN))
                .params(selection(study, annotator, itemIds))
                .param("seconds", (double) length.toSeconds())
                .query(LeaseStore::lease)
                .list();
    }

    int release(Study study, @Nullable String annotator, @Nullable List<String> itemIds) {
        return sql.sql("""
                delete from lease
                where study_key = :study and (:anyone or annotator = :annotator)
                    and (:all or position in (select position from query where study_key = :study and item_id = any (:ids::text[])))""")
                .params(selection(study, requireNonNullElse(annotator, ""), itemIds))
                .param("anyone", annotator == null)
                .update();
    }

    private static Map<String, Object> selection(Study study, String annotator, @Nullable List<String> itemIds) {
        return Map.of(
                "study",
                study.key(),
                "annotator",
                annotator,
                "all",
                itemIds == null,
                "ids",
                itemIds == null ? new String[0] : itemIds.toArray(String[]::new));
    }

    private static Lease lease(ResultSet row, int number) throws SQLException {
        return new Lease(
                row.getInt(1),
                row.getString(2),
                row.getBoolean(3),
                row.getObject(4, OffsetDateTime.class).toInstant());
    }
}
