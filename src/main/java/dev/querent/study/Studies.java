package dev.querent.study;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.database.AfterCommit;
import dev.querent.database.SharedLookups;
import dev.querent.definition.items.PoolView;
import dev.querent.pool.PoolItems;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.web.Paging;
import dev.querent.web.Search;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Finds studies. A key is never used twice, so a study is cached by its key and revision; an id is always looked up. */
@Service
public class Studies {
    private static final String MONITOR_OF =
            "select monitor.id from batch join monitor using (monitor_key) where batch.study_key = ";

    private final StudyRepository repository;
    private final Pools pools;
    private final PoolItems items;
    private final RunningJobs running;
    private final JdbcClient sql;
    private final Cache<Revision, Study> cache =
            Caffeine.newBuilder().maximumSize(500).softValues().build();

    private final SharedLookups<String, Study> byId = new SharedLookups<>(this::withIds);

    private record Revision(long key, int number) {}

    Studies(StudyRepository repository, Pools pools, PoolItems items, RunningJobs running, JdbcClient sql) {
        this.items = items;
        this.pools = pools;
        this.repository = repository;
        this.running = running;
        this.sql = sql;
    }

    /** Refuses an unknown id with a 404. */
    public Study get(String id) {
        return named(id).orElseThrow(() -> Problem.notFound("study", id));
    }

    public Optional<Study> named(String id) {
        // A line for each, since one study's requests may be waiting for their share of the connections.
        return byId.find(id, id);
    }

    public Optional<Study> find(long key) {
        return where("study_key = ?", key).stream().findFirst();
    }

    /** As it is now, which an amendment may have changed. */
    public Study current(Study study) {
        return find(study.key()).orElseThrow(() -> Problem.notFound("study", study.id()));
    }

    /** The same study, seeing the columns that its pools have gained as well. Nothing is stored. */
    public Study withNewColumns(Study study) {
        return study.with(
                withNewColumns(study.pool()),
                study.history() == null ? null : withNewColumns(study.history()),
                study.design());
    }

    /** How many items its pool has gained. */
    public int newItems(Study study) {
        return Math.max(0, pools.size(study.pool().key()) - study.pool().size());
    }

    /** The caller holds the study's lock. */
    public void save(Study amended) {
        repository.withKey(amended.key()).orElseThrow().amend(amended);
        repository.flush();
    }

    private PoolView withNewColumns(PoolView pool) {
        Stream<ColumnProfile> gained = pools.get(pool.key()).columns().stream()
                .skip(pool.columns().size())
                .map(column -> covered(pool, column));
        return pool.with(
                pool.size(), Stream.concat(pool.columns().stream(), gained).toList());
    }

    /** A column has no blanks for a study if the first is in an item that the study does not cover. */
    private ColumnProfile covered(PoolView pool, ColumnProfile column) {
        String blank = column.firstMissingItem();
        return blank == null || items.rowOf(pool.key(), blank) < pool.size()
                ? column
                : new ColumnProfile(
                        column.name(),
                        column.numeric(),
                        0,
                        null,
                        column.firstTextItem(),
                        column.min(),
                        column.max(),
                        column.distinct());
    }

    /** For a job, which is interrupted if its study is deleted. That, before or during its work, is no failure. */
    public void whileItExists(long key, Consumer<Study> work) {
        try {
            find(key).ifPresent(study -> running.watch(study, () -> work.accept(study)));
        } catch (RuntimeException failure) {
            if (find(key).isPresent()) {
                throw failure;
            }
        }
    }

    /** The batches of one monitor, or else the studies that are no batch. */
    public List<Study> list(Paging paging, Search search, @Nullable String monitor) {
        return where(
                Search.in("concat_ws(' ', id, description)") + " and coalesce((" + MONITOR_OF
                        + "study.study_key), '') = ? and study_key > ? order by study_key limit ?",
                search.text(),
                requireNonNullElse(monitor, ""),
                paging.after(),
                paging.fetchSize());
    }

    /** The id of the monitor that a study is a batch of. */
    public Optional<String> monitorOf(Study study) {
        return sql.sql(MONITOR_OF + "?").param(study.key()).query(String.class).optional();
    }

    private Map<String, Study> withIds(Set<String> ids) {
        var found = new HashMap<String, Study>();
        ids.forEach(id -> where("id = ?", id).forEach(study -> found.put(id, study)));
        return found;
    }

    private List<Study> where(String condition, Object... values) {
        return sql
                .sql("select study_key, revision from study where id is not null and " + condition)
                .params(values)
                .query((row, n) -> new Revision(row.getLong(1), row.getInt(2)))
                .list()
                .stream()
                .flatMap(revision -> load(revision).stream())
                .toList();
    }

    private Optional<Study> load(Revision revision) {
        Study cached = cache.getIfPresent(revision);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<Study> stored = repository
                .withKey(revision.key())
                .filter(row -> !row.isInTrash())
                .map(StoredStudy::study);
        // What a transaction has changed may yet be rolled back.
        stored.ifPresent(study -> AfterCommit.run(() -> cache.put(revision, study)));
        return stored;
    }
}
