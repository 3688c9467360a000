package dev.querent.integration;

import dev.querent.text.EnumWords;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The rows of what is known of platforms' answers. */
@Repository
class KnownAnswers {
    static final int SHOWN_REFUSALS = 20;

    private final JdbcClient sql;

    /** The answers that a study has from one source. */
    record Scope(long studyKey, String source) {}

    record Stored(KnownAnswer answer, OffsetDateTime changedAt) {}

    record Counts(int received, int refused) {}

    KnownAnswers(JdbcClient sql) {
        this.sql = sql;
    }

    List<Stored> withIds(Scope scope, Stream<String> ids) {
        return find(scope, "id", ids);
    }

    List<Stored> ofTasks(Scope scope, Stream<String> taskIds) {
        return find(scope, "task_id", taskIds);
    }

    List<Stored> ofItems(Scope scope, Stream<String> itemIds) {
        return find(scope, "item_id", itemIds);
    }

    private List<Stored> find(Scope scope, String column, Stream<String> values) {
        return sql.sql("select * from platform_answer where study_key = ? and source = ? and " + column
                        + " = any (?::text[])")
                .params(scope.studyKey(), scope.source(), values.toArray(String[]::new))
                .query((row, n) -> new Stored(
                        new KnownAnswer(
                                row.getString("id"),
                                row.getString("task_id"),
                                row.getString("item_id"),
                                row.getString("annotator"),
                                row.getLong("version"),
                                EnumWords.parse(KnownAnswer.Verdict.class, row.getString("verdict")),
                                row.getString("value"),
                                row.getString("fault")),
                        row.getObject("changed_at", OffsetDateTime.class)))
                .list();
    }

    void save(Scope scope, KnownAnswer answer) {
        sql.sql("""
                insert into platform_answer (study_key, source, id, task_id, item_id, annotator, version, verdict, value, fault, changed_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, clock_timestamp())
                on conflict (study_key, source, id) do update
                set (task_id, item_id, annotator, version, verdict, value, fault, changed_at) = (excluded.task_id, excluded.item_id,
                    excluded.annotator, excluded.version, excluded.verdict, excluded.value, excluded.fault, excluded.changed_at)""")
                .params(
                        scope.studyKey(),
                        scope.source(),
                        answer.id(),
                        answer.taskId(),
                        answer.itemId(),
                        answer.annotator())
                .params(answer.version(), EnumWords.of(answer.verdict()), answer.value())
                .param(answer.fault())
                .update();
    }

    /** False too if there has never been an answer. */
    boolean areQuietFor(Scope scope, Duration time) {
        return sql.sql(
                        "select coalesce(max(changed_at) < now() - make_interval(secs => ?), false) from platform_answer where study_key = ? and source = ?")
                .params((double) time.toSeconds(), scope.studyKey(), scope.source())
                .query(Boolean.class)
                .single();
    }

    Counts count(Scope scope) {
        return sql.sql("""
                select count(*) filter (where verdict in ('label', 'skip') and fault is null), count(fault)
                from platform_answer where study_key = ? and source = ?""")
                .params(scope.studyKey(), scope.source())
                .query((row, n) -> new Counts(row.getInt(1), row.getInt(2)))
                .single();
    }

    List<Refusal> refusals(Scope scope) {
        return sql.sql(
                        "select item_id, annotator, fault from platform_answer where study_key = ? and source = ? and fault is not null order by changed_at limit ?")
                .params(scope.studyKey(), scope.source(), SHOWN_REFUSALS)
                .query((row, n) -> new Refusal(row.getString(1), row.getString(2), row.getString(3)))
                .list();
    }
}
