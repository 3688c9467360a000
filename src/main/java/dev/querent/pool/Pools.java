package dev.querent.pool;

import dev.querent.platform.Failures;
import dev.querent.platform.Jobs;
import dev.querent.platform.Names;
import dev.querent.platform.Page;
import dev.querent.platform.Paging;
import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import dev.querent.table.Cells;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Creates, finds and deletes pools. */
@Service
public class Pools {
    private final PoolRepository repository;
    private final Jobs jobs;

    record Creation(PoolSummary pool, boolean isNew) {}

    Pools(PoolRepository repository, Jobs jobs) {
        this.repository = repository;
        this.jobs = jobs;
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
                .findByPoolKey(key)
                .map(Pool::view)
                .orElseThrow(() -> new Problem(ProblemType.NOT_FOUND, "The pool has been deleted."));
    }

    PoolView require(String id) {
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

    PoolSummary summary(String id) {
        return stored(id).summary();
    }

    private Pool stored(String id) {
        return named(id).orElseThrow(() -> Problem.notFound("pool", id));
    }

    Page<PoolSummary> list(Paging paging) {
        var pools = repository.findByPoolKeyGreaterThanOrderByPoolKey(paging.after(), Limit.of(paging.fetchSize()));
        return paging.page(pools, Pool::key, Pool::summary);
    }

    @Transactional
    void delete(String id) {
        Pool pool = repository.lock(id).orElseThrow(() -> Problem.notFound("pool", id));
        try {
            repository.delete(pool);
            repository.flush();
        } catch (DataIntegrityViolationException violation) {
            throw Failures.isForeignKeyViolation(violation)
                    ? Problem.conflict("A study or a backtest uses pool " + Problem.quote(id) + ". Delete that first.")
                    : violation;
        }
        jobs.enqueue(ItemSweeper.KIND, Long.toString(pool.key()));
    }
}
