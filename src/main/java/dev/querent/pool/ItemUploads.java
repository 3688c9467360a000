package dev.querent.pool;

import static java.util.Objects.requireNonNull;

import dev.querent.platform.Limits;
import dev.querent.platform.Problem;
import dev.querent.platform.ProblemType;
import dev.querent.table.ReadOptions;
import dev.querent.table.Table;
import dev.querent.table.TableException;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Adds a file's items to a pool: all or nothing, in constant memory, one upload to a pool at a time. */
@Service
class ItemUploads {
    private static final int PREVIEW_ITEMS = 10;
    private static final String UNIQUE_VIOLATION = "23505";

    private final PoolRepository repository;
    private final PoolItems items;
    private final Uploads uploads;
    private final TransactionTemplate transaction;
    private final JdbcTemplate jdbc;
    private final Limits limits;

    ItemUploads(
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

    UploadResult upload(String poolId, HttpServletRequest request, ReadOptions options, boolean dryRun) {
        // Not the entity: an idempotent request has one session throughout, which would go on showing this old state.
        ReadOptions reading = jdbc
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
        try (Table table = uploads.open(request, reading, null)) {
            if (table.detected().rows() == 0) {
                throw TableException.invalid(
                        "The file has no items. Send a header row, and below it a row for each item.");
            }
            return requireNonNull(transaction.execute(status -> store(poolId, table, options, dryRun)));
        }
    }

    private UploadResult store(String poolId, Table table, ReadOptions options, boolean dryRun) {
        Pool pool = repository.lock(poolId).orElseThrow(() -> Problem.notFound("pool", poolId));
        String firstItem = pool.size() == 0
                ? null
                : items.at(pool.key(), new int[] {0}).get(0).id();
        var file = new ItemFile(table, options, pool, firstItem);
        Tallies added = requireNonNull(jdbc.execute((ConnectionCallback<Tallies>) connection -> {
            Tallies allNew = dryRun ? null : append(connection, pool, file);
            return allNew != null ? allNew : new StagedItems(connection, pool, file).merge(dryRun);
        }));
        int size = pool.size() + added.items();
        List<ColumnTally> columns = added.columns();
        if (size > limits.rows() || columns.size() > limits.columns()) {
            throw new Problem(
                    ProblemType.TOO_LARGE,
                    "A pool holds at most " + limits.rows() + " items and " + limits.columns()
                            + " columns. Send a uniform sample, with the columns that are needed.");
        }
        if (!dryRun) {
            pool.grow(added.items(), columns);
            repository.flush();
        }
        return new UploadResult(
                added.items(),
                table.detected().rows() - added.items(),
                size,
                dryRun,
                file.ids().column(),
                table.detected(),
                Stream.concat(file.ids().warnings().stream(), table.warnings().stream())
                        .toList(),
                columns.stream()
                        .map(column -> PoolSummary.PoolColumn.of(column.profile()))
                        .toList(),
                dryRun ? preview(file, columns) : null);
    }

    /** The usual case, in which every id is new, goes straight into the table. Null if an id is not. */
    private static @Nullable Tallies append(Connection connection, Pool pool, ItemFile file) throws SQLException {
        var tallies = new Tallies(file.columns());
        Savepoint before = connection.setSavepoint();
        try (var copy = new BinaryCopy(connection, "item (pool_key, row, id, cells)")) {
            file.forEach((ordinal, fileRow, id, cells) -> {
                copy.row(4)
                        .bigint(pool.key())
                        .integer(pool.size() + ordinal)
                        .text(id)
                        .textArray(cells);
                tallies.count(id, cells);
            });
            copy.finish();
        } catch (SQLException failure) {
            if (!UNIQUE_VIOLATION.equals(failure.getSQLState())) {
                throw failure;
            }
            connection.rollback(before);
            return null;
        }
        connection.releaseSavepoint(before);
        return tallies;
    }

    private static List<PoolItem> preview(ItemFile file, List<ColumnTally> columns) {
        var layout = new CellLayout(
                columns.stream().map(ColumnTally::name).toList(),
                columns.stream()
                        .filter(ColumnTally::numeric)
                        .map(ColumnTally::name)
                        .collect(Collectors.toSet()));
        var preview = new ArrayList<PoolItem>();
        file.forEach((ordinal, fileRow, id, cells) -> {
            if (ordinal < PREVIEW_ITEMS) {
                preview.add(new PoolItem(id, layout.data(cells)));
            }
        });
        return preview;
    }
}
