package dev.querent.pool;

import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.ItemFile;
import dev.querent.definition.items.Tallies;
import dev.querent.table.Cells;
import dev.querent.table.ReadOptions;
import dev.querent.table.UploadWarning;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;

/** Adds a file's columns to the items that a pool has. They go after the stored cells, so what was packed of those holds. */
@Service
class ColumnUploads {
    private static final int FETCH_ROWS = 200;

    private final PoolFiles files;

    ColumnUploads(PoolFiles files) {
        this.files = files;
    }

    ColumnsResult upload(String poolId, HttpServletRequest request, ReadOptions options, boolean dryRun) {
        return files.take(
                poolId, request, options, null, (connection, pool, file) -> store(connection, pool, file, dryRun));
    }

    private ColumnsResult store(Connection connection, Pool pool, ItemFile file, boolean dryRun) throws SQLException {
        files.requireWithinLimits(pool.size(), file.columns().size());
        var columns = new ArrayList<>(pool.tallies());
        int stored = columns.size();
        List<String> added =
                file.columns().stream().skip(stored).map(ColumnTally::name).toList();
        Savepoint before = connection.setSavepoint();
        new StagedItems(connection, pool, file).appendCells(stored);
        var warnings = new ArrayList<>(file.warnings());
        if (!added.isEmpty()) {
            columns.addAll(tally(connection, pool, stored, added));
            int leftOut = pool.size() - file.detected().rows();
            if (leftOut > 0) {
                warnings.add(new UploadWarning(
                        "items_left_out",
                        "The file leaves out %s of the pool's %d. There the new columns are blank for good."
                                .formatted(Cells.count(leftOut, "item"), pool.size())));
            }
        }
        if (dryRun) {
            connection.rollback(before);
        } else {
            pool.grow(0, columns);
        }
        return new ColumnsResult(added, dryRun, file.detected(), warnings, PoolDescription.PoolColumn.of(columns));
    }

    /** In the pool's order, as if the columns had come with the items. */
    static List<ColumnTally> tally(Connection connection, Pool pool, int stored, List<String> added)
            throws SQLException {
        var tallies = new Tallies(
                added.stream().map(name -> ColumnTally.blank(name, 0, null)).toList());
        try (PreparedStatement query =
                connection.prepareStatement("select id, cells[?:] from item where pool_key = ? order by row")) {
            query.setFetchSize(FETCH_ROWS);
            query.setInt(1, stored + 1);
            query.setLong(2, pool.key());
            try (ResultSet row = query.executeQuery()) {
                while (row.next()) {
                    tallies.count(row.getString(1), PoolItems.strings(row, 2));
                }
            }
        }
        return tallies.columns();
    }
}
