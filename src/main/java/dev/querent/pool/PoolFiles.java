package dev.querent.pool;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.items.ItemFile;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import dev.querent.table.ReadOptions;
import dev.querent.table.RowSample;
import dev.querent.table.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Takes a request's file into a pool: all or nothing, and one file to a pool at a time. */
@Service
class PoolFiles {
    private final PoolRepository repository;
    private final PoolItems items;
    private final Uploads uploads;
    private final TransactionTemplate transaction;
    private final JdbcTemplate jdbc;
    private final Limits limits;

    /** Runs in a transaction that holds the pool's lock. */
    interface Change<T> {
        T apply(Connection connection, Pool pool, ItemFile file) throws SQLException;
    }

    PoolFiles(
            PoolRepository repository,
            PoolItems items,
            Uploads uploads,
            TransactionTemplate transaction,
            JdbcTemplate jdbc,
            Limits limits) {
        this.repository = repository;
        this.items = items;
        this.uploads = uploads;
        this.transaction = transaction;
        this.jdbc = jdbc;
        this.limits = limits;
    }

    <T> T take(
            String poolId,
            HttpServletRequest request,
            ReadOptions options,
            @Nullable RowSample sample,
            Change<T> change) {
        try (Table table = uploads.open(request, reading(poolId, options), null, sample)) {
            return requireNonNull(transaction.execute(status -> {
                Pool pool = repository.lock(poolId).orElseThrow(() -> Problem.notFound("pool", poolId));
                String firstItem = pool.size() == 0
                        ? null
                        : items.at(pool.key(), new int[] {0}).get(0).id();
                var file = new ItemFile(
                        table, options, new ItemFile.Before(pool.idColumns(), pool.tallies(), pool.size(), firstItem));
                T result = jdbc.execute((ConnectionCallback<T>) connection -> change.apply(connection, pool, file));
                repository.flush();
                return result;
            }));
        }
    }

    /** Not from the entity: an idempotent request has one session throughout, which would go on showing this old state. */
    private ReadOptions reading(String poolId, ReadOptions options) {
        return jdbc
                .query(
                        """
                        select coalesce(id_columns, array[id_column]),
                               array(select name from unnest(column_names) name where name <> all (number_columns))
                        from pool where id = ?""",
                        (row, n) -> options.withTextColumns(PoolItems.strings(row, 1))
                                .withTextColumns(PoolItems.strings(row, 2))
                                .alwaysKeeping(PoolItems.strings(row, 1)),
                        poolId)
                .stream()
                .findFirst()
                .orElseThrow(() -> Problem.notFound("pool", poolId));
    }

    void requireWithinLimits(int size, int columns) {
        if (size > limits.rows() || columns > limits.columns()) {
            throw new Problem(
                    ProblemType.TOO_LARGE,
                    "A pool holds at most " + limits.rows() + " items and " + limits.columns()
                            + " columns. Send a uniform sample, with the columns that are needed.");
        }
    }
}
