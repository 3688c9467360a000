package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.platform.EnumWords;
import dev.querent.platform.StoredJson;
import dev.querent.study.Study;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The record of answers, and its sum on each query. The caller holds the study's lock. */
@Repository
class AnswerStore {
    private final JdbcClient sql;

    AnswerStore(JdbcClient sql) {
        this.sql = sql;
    }

    /** Those of these items that have been issued, by id. */
    Map<String, AskedItem> issued(Study study, Collection<String> itemIds) {
        var items = new HashMap<String, AskedItem>();
        // The limit and the offset keep both look-ups on their indexes, whatever the planner believes of a new study.
        sql.sql("""
                select wanted.id, q.round, q.position, a.kind, a.annotator, a.value, a.reason
                from unnest(:ids::text[]) as wanted(id)
                cross join lateral (select * from query where item_id = wanted.id and study_key = :study and issued limit 1) q
                left join lateral (select * from answer where study_key = :study and position = q.position offset 0) a on true
                order by a.answer_key""")
                .param("study", study.key())
                .param("ids", itemIds.toArray(String[]::new))
                .query(row -> {
                    var asked = new AskedItem(
                            row.getInt("position"),
                            row.getInt("round"),
                            row.getString("id"),
                            new ItemAnswers(study.task()));
                    AskedItem item = requireNonNullElse(items.putIfAbsent(asked.itemId(), asked), asked);
                    if (row.getString("kind") != null) {
                        item.answers().apply(entry(row));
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

    /** Adds the entries, and ends the leases that they answer. */
    void append(Study study, List<Entry> entries) {
        sql.sql("""
                with given as (
                    select * from unnest(:positions::integer[], :kinds::text[], :annotators::text[], :values::float8[], :reasons::text[])
                        with ordinality as given(position, kind, annotator, value, reason, turn)),
                ended as (
                    delete from lease
                    where study_key = :study and position = any (:positions::integer[])
                      and (position, annotator) in (select position, annotator from given where kind in ('label', 'skip'))
                    returning position, annotator, leased_at)
                insert into answer (study_key, position, kind, annotator, value, reason, leased_at)
                select :study, position, kind, annotator, nullif(value, 'NaN'), reason, leased_at
                from given left join ended using (position, annotator) order by turn""")
                .param("study", study.key())
                .param("positions", entries.stream().mapToInt(Entry::position).toArray())
                .param(
                        "kinds",
                        entries.stream()
                                .map(entry -> EnumWords.of(entry.kind()))
                                .toArray(String[]::new))
                .param("annotators", entries.stream().map(Entry::annotator).toArray(String[]::new))
                .param("values", entries.stream().mapToDouble(Entry::value).toArray())
                .param("reasons", entries.stream().map(Entry::reason).toArray(String[]::new))
                .update();
    }

    /** Writes where each item now stands, and frees those that need no more answers. */
    void summarize(Study study, Collection<AskedItem> items, long version) {
        sql.sql("""
                with freed as (delete from lease where study_key = :study and position = any (:answered::integer[]))
                update query q
                set needed = item.needed,
                    answered_by = array(select json_array_elements_text(item.annotators::json)),
                    label = nullif(item.label, 'NaN'),
                    settled = case when item.needed = 0 then coalesce(q.settled, :version) end
                from unnest(:positions::integer[], :needed::integer[], :annotators::text[], :labels::float8[])
                    as item(position, needed, annotators, label)
                where q.study_key = :study and q.position = any (:positions::integer[]) and q.position = item.position""")
                .param("study", study.key())
                .param("version", version)
                .param(
                        "answered",
                        items.stream()
                                .filter(item -> item.answers().needed() == 0)
                                .mapToInt(AskedItem::position)
                                .toArray())
                .param("positions", items.stream().mapToInt(AskedItem::position).toArray())
                .param(
                        "needed",
                        items.stream().mapToInt(item -> item.answers().needed()).toArray())
                .param("annotators", items.stream().map(AnswerStore::annotators).toArray(String[]::new))
                .param(
                        "labels",
                        items.stream()
                                .mapToDouble(item -> item.answers().label())
                                .toArray())
                .update();
    }

    static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getInt("position"),
                EnumWords.parse(AnswerKind.class, row.getString("kind")),
                row.getString("annotator"),
                requireNonNullElse(row.getObject("value", Double.class), Double.NaN),
                row.getString("reason"));
    }

    private static String annotators(AskedItem item) {
        return StoredJson.write(
                item.answers().current().stream().map(Entry::annotator).toList());
    }
}
