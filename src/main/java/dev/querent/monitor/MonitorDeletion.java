package dev.querent.monitor;

import dev.querent.access.AuditLog;
import dev.querent.access.Tokens;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.study.ChangeLog;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyQueue;
import dev.querent.study.trash.MonitorTrash;
import dev.querent.study.trash.Trash;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Deletes monitors and batches. A monitor with any answer goes to the trash whole, as one entry. */
@Service
class MonitorDeletion implements MonitorTrash {
    private final Monitors monitors;
    private final Batches batches;
    private final BatchStudies naming;
    private final Studies studies;
    private final StudyProgress progress;
    private final StudyQueue queue;
    private final Pools pools;
    private final Trash trash;
    private final Tokens tokens;
    private final ChangeLog changes;
    private final JdbcClient sql;

    private record Hidden(long studyKey, long poolKey, String name) {}

    MonitorDeletion(
            Monitors monitors,
            Batches batches,
            BatchStudies naming,
            Studies studies,
            StudyProgress progress,
            StudyQueue queue,
            Pools pools,
            Trash trash,
            Tokens tokens,
            ChangeLog changes,
            JdbcClient sql) {
        this.monitors = monitors;
        this.batches = batches;
        this.naming = naming;
        this.studies = studies;
        this.progress = progress;
        this.queue = queue;
        this.pools = pools;
        this.trash = trash;
        this.tokens = tokens;
        this.changes = changes;
        this.sql = sql;
    }

    @Transactional
    void delete(String id, boolean purge) {
        trash.lock();
        Monitor monitor = monitors.lock(id);
        List<Study> all = batches.all(monitor.key()).stream()
                .flatMap(batch -> studies.find(batch.studyKey()).stream())
                .toList();
        // All of them first: a planner holds its study while it asks for the alarms' job, as each deletion does.
        all.forEach(progress::lock);
        // A batch that is in the trash by itself stays there, as a study of its own.
        sql.sql("delete from batch where monitor_key = ? and study_key <> all (?::bigint[])")
                .params(monitor.key(), all.stream().map(Study::key).toArray(Long[]::new))
                .update();
        boolean answered = all.stream().anyMatch(queue::hasAnswers);
        all.forEach(trash::hide);
        all.stream()
                .filter(study -> !isShared(study.pool().key()))
                .forEach(study -> pools.rename(study.pool().key(), null));
        if (purge || !answered) {
            erase(monitor.key());
            AuditLog.record("erased monitor " + id);
            return;
        }
        sql.sql("select from monitor where monitor_key = ? for update")
                .param(monitor.key())
                .query()
                .listOfRows();
        tokens.revokeAllOfMonitor(id);
        sql.sql("update monitor set id = null where monitor_key = ?")
                .param(monitor.key())
                .update();
        trash.add("monitor", monitor.key(), id);
    }

    /** Its study goes the way of any other, and with no answers its pool is erased too. */
    @Transactional
    void deleteBatch(String id, String name) {
        trash.lock();
        Monitor monitor = monitors.lock(id);
        Study study = batches.named(monitor.key(), name)
                .flatMap(batch -> studies.find(batch.studyKey()))
                .orElseThrow(() -> Problem.notFound("batch", name));
        trash.delete(study, false);
        if (!isShared(study.pool().key()) && !trash.keep(study.pool())) {
            pools.erase(study.pool().key(), study.pool().id());
        }
        changes.record(ChangeLog.Of.MONITOR, monitor.key(), "The batch " + Problem.quote(name) + " was deleted.");
    }

    @Override
    public void restore(long key, String id) {
        sql.sql("update monitor set id = ? where monitor_key = ?")
                .params(id, key)
                .update();
        for (Hidden batch : hidden(key)) {
            String own = naming.freeId(id, batch.name(), List.of());
            sql.sql(
                            "update pool set id = ? where pool_key = ? and id is null and not exists (select from trash_entry t where t.pool_key = pool.pool_key)")
                    .params(own, batch.poolKey())
                    .update();
            trash.show(batch.studyKey(), own);
        }
    }

    @Override
    public void erase(long key) {
        for (Hidden batch : hidden(key)) {
            sql.sql("delete from study where study_key = ?")
                    .param(batch.studyKey())
                    .update();
            if (!sql.sql(
                            "select exists (select from pool where pool_key = :pool and id is not null union all select from study where :pool in (pool_key, history_key))")
                    .param("pool", batch.poolKey())
                    .query(Boolean.class)
                    .single()) {
                pools.erase(batch.poolKey(), "of a batch");
            }
        }
        sql.sql("delete from monitor where monitor_key = ?").param(key).update();
    }

    /** Whether anything but its batch uses a pool, which then stays. */
    private boolean isShared(long poolKey) {
        return sql.sql("""
                        select exists (
                            select from study s where :pool in (pool_key, history_key) and not exists (select from batch b where b.study_key = s.study_key and b.pool_key = :pool)
                            union all select from backtest where :pool in (pool_key, history_key))""").param("pool", poolKey).query(Boolean.class).single();
    }

    private List<Hidden> hidden(long monitorKey) {
        return sql.sql("select study_key, pool_key, name from batch where monitor_key = ? order by position")
                .param(monitorKey)
                .query((row, n) -> new Hidden(row.getLong(1), row.getLong(2), row.getString(3)))
                .list();
    }
}
