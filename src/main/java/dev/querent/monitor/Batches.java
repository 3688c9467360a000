package dev.querent.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.MonitorScopes;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Finds a monitor's batches. */
@Repository
class Batches implements MonitorScopes {
    private static final String LIVE =
            "from batch b join study s using (study_key) join progress p using (study_key) where s.id is not null and ";
    private static final String OF_MONITOR = "b.monitor_key = (select monitor_key from monitor where id = :monitor)";

    private final JdbcClient sql;

    Batches(JdbcClient sql) {
        this.sql = sql;
    }

    /** Oldest first. */
    List<Batch> all(long monitorKey) {
        return select("b.monitor_key = ? order by position", monitorKey);
    }

    /** Newest first. */
    List<Batch> latest(long monitorKey, int count) {
        return select("b.monitor_key = ? order by position desc limit ?", monitorKey, count);
    }

    Optional<Batch> named(long monitorKey, String name) {
        return name.matches(Names.ID)
                ? select("b.monitor_key = ? and name = ?", monitorKey, name).stream()
                        .findFirst()
                : Optional.empty();
    }

    int count(long monitorKey) {
        return sql.sql("select count(*) " + LIVE + "b.monitor_key = ?")
                .param(monitorKey)
                .query(Integer.class)
                .single();
    }

    /** The position of the last complete one, or 0. */
    int lastComplete(long monitorKey) {
        return all(monitorKey).stream()
                .filter(Batch::wasComplete)
                .mapToInt(Batch::position)
                .max()
                .orElse(0);
    }

    void follow(Batch batch) {
        sql.sql("update batch set followed = true where study_key = ?")
                .param(batch.studyKey())
                .update();
    }

    /** Also of a study in the trash. */
    Optional<Long> monitorOf(Study study) {
        return sql.sql("select monitor_key from batch where study_key = ?")
                .param(study.key())
                .query(Long.class)
                .optional();
    }

    @Override
    public boolean isBatch(long studyKey) {
        return sql.sql("select exists (select from batch where study_key = ?)")
                .param(studyKey)
                .query(Boolean.class)
                .single();
    }

    @Override
    public boolean holds(String monitor, String study) {
        return study.matches(Names.ID)
                && sql.sql("select exists (select " + LIVE + OF_MONITOR + " and s.id = :study)")
                        .params(Map.of("monitor", monitor, "study", study))
                        .query(Boolean.class)
                        .single();
    }

    /** The newest file comes first, so that an unfinished batch holds up no other. Within one file the oldest does, as the later ones learn from it. */
    @Override
    public Optional<String> openStudy(String monitor, @Nullable String annotator) {
        return sql.sql("select s.id " + LIVE + OF_MONITOR + """
                         and not paused and error is null and stop_reason is null and (target < budget or exists (
                            select from query q where q.study_key = b.study_key and needed > 0 and :annotator::text <> all (answered_by)))
                        order by upload desc, position limit 1""")
                .params(Map.of("monitor", monitor, "annotator", requireNonNullElse(annotator, "\n")))
                .query(String.class)
                .optional()
                .or(() -> sql.sql("select s.id " + LIVE + OF_MONITOR + " order by position desc limit 1")
                        .param("monitor", monitor)
                        .query(String.class)
                        .optional());
    }

    @Override
    public List<String> studiesLeasedTo(String monitor, String annotator) {
        return sql.sql(
                        "select s.id " + LIVE + OF_MONITOR
                                + " and exists (select from lease l where l.study_key = b.study_key and annotator = :annotator)")
                .params(Map.of("monitor", monitor, "annotator", annotator))
                .query((row, n) -> row.getString(1))
                .list();
    }

    private List<Batch> select(String condition, Object... values) {
        return sql.sql("""
                select p.*, s.id, s.pool_size, position, name, b.revision, sampled, followed,
                    p.step = 0 and exists (select from judge j where j.pool_key = b.pool_key and j.state in ('failed', 'paused')) as judge_stopped
                """ + LIVE + condition)
                .params(values)
                .query((row, n) -> new Batch(
                        row.getLong("study_key"),
                        row.getString("id"),
                        row.getInt("position"),
                        row.getString("name"),
                        row.getInt("revision"),
                        row.getInt("pool_size"),
                        row.getBoolean("sampled"),
                        row.getBoolean("followed"),
                        row.getBoolean("judge_stopped"),
                        StudyProgress.progress(row, n)))
                .list();
    }
}
