package dev.querent.study.trash;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.AuditLog;
import dev.querent.access.Tokens;
import dev.querent.definition.items.PoolView;
import dev.querent.pool.PoolTrash;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.study.StoredStudy;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyQueue;
import dev.querent.study.StudyRepository;
import dev.querent.study.StudyTrashed;
import dev.querent.text.EnumWords;
import dev.querent.text.Names;
import dev.querent.text.Remedy;
import dev.querent.web.Paging;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Deletes studies, and keeps those with answers for a while, with the pools that they need. Their rows stay where they are. */
@Service
public class Trash implements PoolTrash {
    private static final Duration KEPT = Duration.ofDays(30);
    private static final Logger log = LoggerFactory.getLogger(Trash.class);
    private static final String USING_POOL = "from study where :pool in (pool_key, history_key)";

    private final StudyRepository repository;
    private final StudyProgress progress;
    private final StudyQueue queue;
    private final Pools pools;
    private final Tokens tokens;
    private final ObjectProvider<MonitorTrash> monitors;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final ApplicationEventPublisher events;

    /** @param id the one that it has now */
    record Restored(TrashEntry.TrashedKind kind, String id) {}

    Trash(
            StudyRepository repository,
            StudyProgress progress,
            StudyQueue queue,
            Pools pools,
            Tokens tokens,
            ObjectProvider<MonitorTrash> monitors,
            JdbcClient sql,
            TransactionTemplate transactions,
            ApplicationEventPublisher events) {
        this.repository = repository;
        this.progress = progress;
        this.queue = queue;
        this.pools = pools;
        this.tokens = tokens;
        this.monitors = monitors;
        this.sql = sql;
        this.transactions = transactions;
        this.events = events;
    }

    @Transactional
    public void delete(Study study, boolean purge) {
        progress.lock(study);
        if (purge || !queue.hasAnswers(study)) {
            events.publishEvent(new StudyTrashed(study));
            sql.sql("delete from study where study_key = ?").param(study.key()).update();
            AuditLog.record("erased study " + study.id());
            return;
        }
        hide(study);
        add("study", study.key(), study.id());
    }

    /** Takes a study out of use and out of sight, with no entry of its own. Joins the caller's transaction. */
    public void hide(Study study) {
        progress.lock(study);
        events.publishEvent(new StudyTrashed(study));
        queue.releaseAll(study);
        progress.moveToTrash(study);
        // First, so that no token is made for it meanwhile.
        sql.sql("select from study where study_key = ? for update")
                .param(study.key())
                .query()
                .listOfRows();
        tokens.revokeAllOf(study.id());
        sql.sql("update study set id = null where study_key = ?")
                .param(study.key())
                .update();
    }

    /** Undoes {@link #hide}, and brings the study's pools back. */
    public void show(long key, String id) {
        StoredStudy study = repository.withKey(key).orElseThrow();
        Long history = study.historyKey();
        study.restore(id, restoredPool(study.poolKey()), history == null ? null : restoredPool(history));
        repository.flush();
        progress.takeFromTrash(study.study());
    }

    @Override
    public void lock() {
        sql.sql("select pg_advisory_xact_lock(hashtext('trash'), 0)").query().listOfRows();
    }

    @Override
    public boolean keep(PoolView pool) {
        Map<String, Long> key = Map.of("pool", pool.key());
        if (!exists("select " + USING_POOL + " and id is null", key)) {
            return false;
        }
        // This waits for whoever is just taking the pool into use, so the check comes after it.
        pools.rename(pool.key(), null);
        if (exists(
                "select " + USING_POOL
                        + " and id is not null union all select from backtest where :pool in (pool_key, history_key)",
                key)) {
            throw Pools.inUse(pool.id());
        }
        add("pool", pool.key(), pool.id());
        return true;
    }

    @Override
    public void eraseStudiesOf(long poolKey) {
        select("study_key in (select study_key " + USING_POOL + ") for update", Map.of("pool", poolKey))
                .forEach(this::erase);
    }

    public boolean holdsPoolOf(Study study) {
        return Stream.of(study.pool(), study.history())
                .filter(Objects::nonNull)
                .anyMatch(pool -> exists("select from trash_entry where pool_key = :pool", Map.of("pool", pool.key())));
    }

    List<TrashEntry> list(Paging paging) {
        return select(
                "entry_key > :after order by entry_key limit :limit",
                Map.of("after", paging.after(), "limit", paging.fetchSize()));
    }

    /** A study brings its pools back with it. */
    @Transactional
    Restored restore(String entry, @Nullable String otherId) {
        TrashEntry found = lock(entry);
        String id = requireNonNullElse(otherId, found.id());
        restore(found, id);
        return new Restored(found.kind(), id);
    }

    @Transactional
    void erase(String entry) {
        erase(lock(entry));
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    public void eraseExpired() {
        String expired = "deleted_at < now() - make_interval(days => " + KEPT.toDays() + ")";
        for (TrashEntry old : select(expired + " order by entry_key", Map.of())) {
            try {
                transactions.executeWithoutResult(transaction -> {
                    lock();
                    select("entry_key = :entry for update", Map.of("entry", old.position()))
                            .forEach(this::erase);
                });
            } catch (Problem inUse) {
                log.warn("The trash keeps {}, which is in use", old.inWords());
            }
        }
    }

    private void restore(TrashEntry entry, String id) {
        sql.sql("delete from trash_entry where entry_key = ?")
                .param(entry.position())
                .update();
        underFreeId(entry, id, () -> {
            switch (entry.kind()) {
                case POOL -> pools.rename(entry.key(), id);
                case STUDY -> show(entry.key(), id);
                case MONITOR -> monitors.getObject().restore(entry.key(), id);
            }
        });
        AuditLog.record("restored " + entry.inWords() + (id.equals(entry.id()) ? "" : " as " + id));
    }

    /** Its id. The lock keeps it from being deleted again before the study is back. */
    private String restoredPool(long key) {
        sql.sql("select from pool where pool_key = ? for key share")
                .param(key)
                .query()
                .listOfRows();
        select("pool_key = :pool for update", Map.of("pool", key)).forEach(pool -> restore(pool, pool.id()));
        return sql.sql("select id from pool where pool_key = ?")
                .param(key)
                .query(String.class)
                .single();
    }

    private static void underFreeId(TrashEntry entry, String id, Runnable naming) {
        try {
            naming.run();
        } catch (DataIntegrityViolationException taken) {
            throw Problem.conflict("There is a " + EnumWords.of(entry.kind()) + " " + Problem.quote(id) + " already.")
                    .mendedBy(
                            "id_taken",
                            Remedy.of(
                                    "id",
                                    "Restore the entry " + entry.entry()
                                            + " under another id, with the body {\"id\": \"…\"}."));
        }
    }

    private void erase(TrashEntry entry) {
        if (entry.kind() == TrashEntry.TrashedKind.POOL) {
            pools.erase(entry.key(), entry.id());
        } else if (entry.kind() == TrashEntry.TrashedKind.MONITOR) {
            monitors.getObject().erase(entry.key());
            AuditLog.record("erased monitor " + entry.id() + " from the trash");
        } else {
            sql.sql("delete from study where study_key = ?").param(entry.key()).update();
            AuditLog.record("erased study " + entry.id() + " from the trash");
        }
    }

    /** Lists a {@code study}, a {@code pool} or a {@code monitor} that has been hidden. */
    public void add(String kind, long key, String id) {
        sql.sql("insert into trash_entry (" + kind + "_key, id) values (?, ?)")
                .params(key, id)
                .update();
        AuditLog.record("moved " + kind + " " + id + " to the trash");
    }

    private TrashEntry lock(String entry) {
        lock();
        return Stream.of(entry)
                .filter(given -> given.matches(Names.UUID))
                .flatMap(given -> select("entry = :entry::uuid for update", Map.of("entry", given)).stream())
                .findFirst()
                .orElseThrow(() -> Problem.notFound("entry in the trash", entry));
    }

    private boolean exists(String query, Map<String, ?> values) {
        return sql.sql("select exists (" + query + ")")
                .params(values)
                .query(Boolean.class)
                .single();
    }

    private List<TrashEntry> select(String condition, Map<String, ?> values) {
        return sql.sql("select *, coalesce(study_key, pool_key, monitor_key) as key from trash_entry where "
                        + condition)
                .params(values)
                .query((row, n) -> {
                    Instant deletedAt =
                            row.getObject("deleted_at", OffsetDateTime.class).toInstant();
                    return new TrashEntry(
                            row.getLong("entry_key"),
                            row.getLong("key"),
                            row.getObject("entry", UUID.class),
                            row.getObject("study_key") != null
                                    ? TrashEntry.TrashedKind.STUDY
                                    : row.getObject("pool_key") != null
                                            ? TrashEntry.TrashedKind.POOL
                                            : TrashEntry.TrashedKind.MONITOR,
                            row.getString("id"),
                            deletedAt,
                            deletedAt.plus(KEPT));
                })
                .list();
    }
}
