package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.study.Study;
import dev.querent.text.EnumWords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The record of answers, and its sum on each query. The caller holds the study's lock. */
@Repository
class AnswerStore {
    private static final int ROWS_PER_BATCH = 2000;

    private final JdbcClient sql;
    private final NamedParameterJdbcTemplate batches;

    AnswerStore(JdbcClient sql, NamedParameterJdbcTemplate batches) {
        this.sql = sql;
        this.batches = batches;
    }

    /** Those of these items that have been issued, by id. */
    Map<String, AskedItem> issued(Study study, Collection<String> itemIds) {
        var items = new HashMap<String, AskedItem>();
        // The planner takes a study that is newer than the table's statistics for empty, and would scan it for each id.
        // Only the index by item serves this comparison and order; the offset keeps the answers on theirs.
        sql.sql("""
                select wanted.id, q.round, q.position, a.kind, a.annotator, a.labels, a.reason, a.note, a.swapped
                from unnest(:ids::text[]) as wanted(id)
                join lateral (
                    select * from query where (item_id, study_key) >= (wanted.id, :study) order by item_id, study_key limit 1) q
                  on q.item_id = wanted.id and q.study_key = :study and q.issued
                left join lateral (select * from answer where study_key = :study and position = q.position offset 0) a on true
                order by a.answer_key""")
                .param("study", study.key())
                .param(
                        "ids",
                        itemIds.stream()
                                .filter(id -> id.indexOf(0) < 0)
                                .distinct()
                                .toArray(String[]::new))
                .query(row -> {
                    var asked = new AskedItem(
                            row.getInt("position"), row.getInt("round"), row.getString("id"), new ItemAnswers(study));
                    AskedItem item = requireNonNullElse(items.putIfAbsent(asked.itemId(), asked), asked);
                    if (row.getString("kind") != null) {
                        item.answers().apply(entry(study, row));
                    }
                });
        return items;
    }

    List<String> itemsAnsweredBy(Study study, String annotator) {
        return sql.sql("select item_id from query where study_key = ? and ? = any (answered_by) order by position")
                .params(study.key(), annotator)
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** The items of the annotator's last void that are still without that answer. */
    List<String> itemsLastVoided(Study study, String annotator) {
        return sql.sql("""
            with voided as (
                select position, received_at from (
                    select distinct on (position) position, kind, received_at from answer
                    where study_key = :study and annotator = :annotator and kind not in ('overrule', 'lift')
                    order by position, answer_key desc) latest
                where kind in ('withdraw', 'discard'))
            select item_id from voided join query using (position)
            where study_key = :study and received_at = (select max(received_at) from voided) order by position""")
                .param("study", study.key())
                .param("annotator", annotator)
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** For the items that have no answer yet. */
    void resetNeeded(Study study) {
        sql.sql("update query set needed = ? where study_key = ? and needed > 0 and answered_by = '{}'")
                .params(study.task().labelsPerItem(), study.key())
                .update();
    }

    /** Adds the entries, and ends the leases that they answer. */
    void append(Study study, List<Entry> entries) {
        batch(
                """
                with ended as (
                    delete from lease
                    where study_key = :study and position = :position and annotator = :annotator and :kind in ('label', 'skip')
                    returning leased_at)
                insert into answer (study_key, position, kind, annotator, labels, reason, note, swapped, leased_at)
                values (:study, :position, :kind, :annotator, :labels::float8[], :reason, :note, :swapped, (select leased_at from ended))""",
                entries.stream()
                        .map(entry -> at(study, entry.position())
                                .addValue("kind", EnumWords.of(entry.kind()))
                                .addValue("annotator", entry.annotator())
                                .addValue("labels", stored(entry.labels()), Types.VARCHAR)
                                .addValue("swapped", entry.swapped(), Types.BOOLEAN)
                                .addValue("reason", entry.reason(), Types.VARCHAR)
                                .addValue("note", "".equals(entry.note()) ? null : entry.note(), Types.VARCHAR)));
    }

    /**
     * Writes where each item now stands, and frees those that need no more answers.
     *
     * @param corrected the ids of those whose labels the owner has just changed
     */
    void summarize(Study study, Collection<AskedItem> items, Set<String> corrected, long version) {
        batch(
                """
                with freed as (delete from lease where study_key = :study and position = :position and :needed = 0)
                update query
                set needed = :needed, answered_by = :annotators::text[], labels = :labels::float8[],
                    settled = case when :needed = 0 then coalesce(settled, :version) end,
                    uncorrected = case when :needed > 0 then null when :corrected then coalesce(uncorrected, labels) else uncorrected end
                where study_key = :study and position = :position""",
                items.stream()
                        .map(item -> at(study, item.position())
                                .addValue("version", version)
                                .addValue("corrected", corrected.contains(item.itemId()))
                                .addValue("needed", item.answers().needed())
                                .addValue(
                                        "annotators",
                                        item.answers().current().stream()
                                                .map(Entry::annotator)
                                                .toArray(String[]::new))
                                .addValue("labels", stored(item.answers().labels()), Types.VARCHAR)));
    }

    /** A statement for each row: a join whose plan was made for one answer would take minutes for a sheet of them. */
    private void batch(String statement, Stream<MapSqlParameterSource> rows) {
        for (Iterator<MapSqlParameterSource> rest = rows.iterator(); rest.hasNext(); ) {
            var part = new ArrayList<MapSqlParameterSource>();
            while (rest.hasNext() && part.size() < ROWS_PER_BATCH) {
                part.add(rest.next());
            }
            batches.batchUpdate(statement, part.toArray(MapSqlParameterSource[]::new));
        }
    }

    private static MapSqlParameterSource at(Study study, int position) {
        return new MapSqlParameterSource("study", study.key()).addValue("position", position);
    }

    /** As text, so that a batch has one type for it whether or not it is null. A double's text reads back exactly. */
    private static @Nullable String stored(double[] labels) {
        return Entry.anyIn(labels)
                ? Arrays.stream(labels).mapToObj(Double::toString).collect(Collectors.joining(",", "{", "}"))
                : null;
    }

    static Entry entry(Study study, ResultSet row) throws SQLException {
        java.sql.Array labels = row.getArray("labels");
        return new Entry(
                row.getInt("position"),
                EnumWords.parse(AnswerKind.class, row.getString("kind")),
                row.getString("annotator"),
                labels == null
                        ? Entry.none(study.prompts().size())
                        : Stream.of((Double[]) labels.getArray())
                                .mapToDouble(label -> label)
                                .toArray(),
                row.getString("reason"),
                row.getString("note"),
                row.getObject("swapped", Boolean.class));
    }
}
