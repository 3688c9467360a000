package dev.querent.labelling;

import dev.querent.study.Study;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Who holds which item, and until when, by the database's clock. The caller holds the study's lock. */
@Repository
class LeaseStore {
    /** The answers to an item that others hold; a live lease of one's own stands for all of them. */
    private static final String TAKEN = """
            (select coalesce(sum(case when l.annotator = :annotator then 1000 else l.slots end), 0) from lease l
             where l.study_key = :study and l.position = q.position and l.expires_at > statement_timestamp())""";

    private static final String FREE = """
            select position, row, item_id, issued, needed from query q
            where study_key = :study and needed > 0 and :annotator <> all (answered_by)
              and %s < case when :whole then 1 else needed end
            order by position limit :count""".formatted(TAKEN);

    private static final String EXPIRY =
            "date_trunc('milliseconds', statement_timestamp()) + make_interval(secs => :seconds)";

    private final JdbcClient sql;

    record Lease(int row, String itemId, boolean isFirstIssue, Instant expiresAt) {}

    LeaseStore(JdbcClient sql) {
        this.sql = sql;
    }

    /** The pool's rows that {@link #take} would lease. */
    int[] freeRows(Study study, String annotator, int count, boolean whole) {
        return sql
                .sql(FREE)
                .params(Map.of("study", study.key(), "annotator", annotator, "count", count, "whole", whole))
                .query((row, n) -> row.getInt("row"))
                .list()
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The first free items in queue order. A whole lease takes all of an item's open answers. */
    List<Lease> take(Study study, String annotator, int count, Duration length, boolean whole) {
        return sql.sql("""
                with free as materialized (%s),
                leased as (
                    insert into lease (study_key, position, annotator, slots, leased_at, expires_at)
                    select :study, position, :annotator, case when :whole then needed else 1 end, statement_timestamp(), %s from free
                    on conflict (study_key, position, annotator) do update
                    set slots = excluded.slots, leased_at = excluded.leased_at, expires_at = excluded.expires_at),
                issued as (
                    update query set issued = true
                    where study_key = :study and position = any (array(select position from free where not issued)))
                select row, item_id, not issued, %2$s from free order by position""".formatted(FREE, EXPIRY))
                .param("study", study.key())
                .param("annotator", annotator)
                .param("count", count)
                .param("whole", whole)
                .param("seconds", (double) length.toSeconds())
                .query(LeaseStore::lease)
                .list();
    }

    /** Renews leases that are live, or that ran out while nobody else took the item. With no ids, all of them. */
    List<Lease> extend(Study study, String annotator, @Nullable List<String> itemIds, Duration length) {
        return sql.sql("""
                with extended as (
                    update lease held set expires_at = greatest(held.expires_at, %s) from query q
                    where held.study_key = :study and held.annotator = :annotator
                      and q.study_key = :study and q.position = held.position and (:all or q.item_id = any (:ids::text[]))
                      and (held.expires_at > statement_timestamp() or %s + held.slots <= q.needed)
                    returning q.position, q.row, q.item_id, held.expires_at)
                select row, item_id, false, expires_at from extended order by position""".formatted(EXPIRY, TAKEN))
                .params(selection(study, annotator, itemIds))
                .param("seconds", (double) length.toSeconds())
                .query(LeaseStore::lease)
                .list();
    }

    int release(Study study, String annotator, @Nullable List<String> itemIds) {
        return sql.sql("""
                delete from lease where study_key = :study and annotator = :annotator
                  and (:all or position in (select position from query where study_key = :study and item_id = any (:ids::text[])))""").params(selection(study, annotator, itemIds)).update();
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
