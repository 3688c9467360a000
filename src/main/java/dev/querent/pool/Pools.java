package dev.querent.pool;

import dev.querent.access.AuditLog;
import dev.querent.definition.items.ItemIds;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.Jobs;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Failures;
import dev.querent.table.Cells;
import dev.querent.text.Names;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Search;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Creates, finds and deletes pools. */
@Service
public class Pools {
    private final PoolRepository repository;
    private final Jobs jobs;
    private final JdbcClient sql;
    private final ObjectProvider<PoolTrash> trash;

    record Creation(PoolDescription pool, boolean isNew) {}

    Pools(PoolRepository repository, Jobs jobs, JdbcClient sql, ObjectProvider<PoolTrash> trash) {
        this.repository = repository;
        this.jobs = jobs;
        this.sql = sql;
        this.trash = trash;
    }

    public Optional<PoolView> find(String id) {
        return named(id).map(Pool::view);
    }

    private Optional<Pool> named(String id) {
        return id.matches(Names.ID) ? repository.named(id) : Optional.empty();
    }

    /** Throws a {@link Problem} if the pool has been deleted. */
    public PoolView get(long key) {
        return repository
                .withKey(key)
                .map(Pool::view)
                .orElseThrow(() -> new Problem(ProblemType.NOT_FOUND, "The pool has been deleted."));
    }

    /** 0 if the pool has been erased. */
    public int size(long key) {
        return sql.sql("select size from pool where pool_key = ?")
                .param(key)
                .query(Integer.class)
                .optional()
                .orElse(0);
    }

    public PoolView require(String id) {
        return stored(id).view();
    }

    @Transactional
    Creation create(String id, List<String> idColumns) {
        String[] parts = idColumns.size() > 1 ? idColumns.toArray(String[]::new) : new String[0];
        boolean isNew = repository.createIfAbsent(id, String.join(ItemIds.JOINER, idColumns), parts) > 0;
        Pool pool = stored(id);
        if (!pool.idColumns().equals(idColumns)) {
            throw Problem.conflict("Pool " + Problem.quote(id) + " exists, with the idColumn "
                    + Cells.list(pool.idColumns()) + ". Choose another id, or delete that pool.");
        }
        return new Creation(pool.summary(), isNew);
    }

    /** With its columns' values, which would make a list of pools long. */
    PoolDescription describe(String id) {
        Pool pool = stored(id);
        PoolDescription brief = pool.summary();
        return new PoolDescription(
                brief.id(),
                brief.idColumn(),
                brief.idColumns(),
                brief.size(),
                pool.view().columns().stream()
                        .map(column -> PoolDescription.PoolColumn.of(column, true))
                        .toList());
    }

    private Pool stored(String id) {
        return named(id).orElseThrow(() -> Problem.notFound("pool", id));
    }

    Page<PoolDescription> list(Paging paging, Search search) {
        var pools = repository.after(paging.after(), search.text(), paging.fetchSize());
        return paging.page(pools, Pool::key, Pool::summary);
    }

    @Transactional
    void delete(String id, boolean purge) {
        trash.getObject().lock();
        Pool pool = repository.lock(id).orElseThrow(() -> Problem.notFound("pool", id));
        if (purge || !trash.getObject().keep(pool.view())) {
            erase(pool.key(), id);
        }
    }

    /** For good, and with the studies in the trash that need it. Joins the caller's transaction. */
    public void erase(long key, String id) {
        trash.getObject().eraseStudiesOf(key);
        try {
            sql.sql("delete from pool where pool_key = ?").param(key).update();
        } catch (DataIntegrityViolationException violation) {
            throw Failures.isForeignKeyViolation(violation) ? inUse(id) : violation;
        }
        jobs.enqueue(ItemSweeper.KIND, Long.toString(key));
        AuditLog.record("erased pool " + id);
    }

    /** With no id, a pool is in the trash, and is found by nothing here. */
    public void rename(long key, @Nullable String id) {
        sql.sql("update pool set id = ? where pool_key = ?")
                .param(id)
                .param(key)
                .update();
    }

    public static Problem inUse(String id) {
        return Problem.conflict("A study or a backtest uses pool " + Problem.quote(id) + ". Delete that first.");
    }
}
