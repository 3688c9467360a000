package dev.querent.pool;

import dev.querent.definition.items.CellLayout;
import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.ItemFile;
import dev.querent.definition.items.Tallies;
import dev.querent.table.Cells;
import dev.querent.table.ReadOptions;
import dev.querent.table.RowSample;
import dev.querent.table.UploadWarning;
import dev.querent.text.Remedy;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Adds a file's items to a pool, in constant memory. */
@Service
class ItemUploads {
    private static final int PREVIEW_ITEMS = 10;
    static final String UNIQUE_VIOLATION = "23505";

    private final PoolFiles files;

    ItemUploads(PoolFiles files) {
        this.files = files;
    }

    UploadResult upload(
            String poolId,
            HttpServletRequest request,
            ReadOptions options,
            @Nullable RowSample sample,
            boolean dryRun) {
        return files.take(
                poolId, request, options, sample, (connection, pool, file) -> store(connection, pool, file, dryRun));
    }

    private UploadResult store(Connection connection, Pool pool, ItemFile file, boolean dryRun) throws SQLException {
        Tallies allNew = dryRun ? null : append(connection, pool, file);
        Tallies added = allNew != null ? allNew : new StagedItems(connection, pool, file).merge(dryRun);
        int size = pool.size() + added.items();
        List<ColumnTally> columns = added.columns();
        files.requireWithinLimits(size, columns.size());
        var warnings = new ArrayList<>(file.warnings());
        List<String> gained = columns.stream()
                .skip(pool.tallies().size())
                .map(ColumnTally::name)
                .toList();
        if (pool.size() > 0 && !gained.isEmpty()) {
            warnings.add(UploadWarning.of(
                    "new_columns",
                    "New to the pool, and blank for good in its %s: %s."
                            .formatted(Cells.count(pool.size(), "earlier item"), Cells.list(gained)),
                    Remedy.of("file", "To give every item a column, post it to /columns first, or under a new name.")));
        }
        if (!dryRun) {
            pool.grow(added.items(), columns);
        }
        return new UploadResult(
                added.items(),
                file.detected().rows() - added.items(),
                size,
                dryRun,
                file.ids().column(),
                file.detected(),
                warnings,
                PoolDescription.PoolColumn.of(columns),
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
        var layout = CellLayout.of(columns);
        var preview = new ArrayList<PoolItem>();
        file.forEach((ordinal, fileRow, id, cells) -> {
            if (ordinal < PREVIEW_ITEMS) {
                preview.add(new PoolItem(id, layout.data(cells)));
            }
        });
        return preview;
    }
}
