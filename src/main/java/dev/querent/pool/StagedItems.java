package dev.querent.pool;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Refusals;
import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.ItemFile;
import dev.querent.definition.items.Tallies;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.TableException;
import dev.querent.text.MissingValues;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An upload that may repeat ids. It is copied to a temporary table and compared there with itself and the pool. */
final class StagedItems {
    private static final int FETCH_ROWS = 200;
    private static final String STORED = "select cells from item i where -i.pool_key = -(?::bigint) and i.id = s.id";
    private static final String IS_NEW = "(" + STORED + ") is null";

    private final Connection connection;
    private final Pool pool;
    private final ItemFile file;

    StagedItems(Connection connection, Pool pool, ItemFile file) {
        this.connection = connection;
        this.pool = pool;
        this.file = file;
    }

    /** Stores the items that are new, unless this is a dry run, and returns the tallies with them counted. */
    Tallies merge(boolean dryRun) throws SQLException {
        stage();
        refuseRepeats();
        refuseChanges(file.columns().size());
        var tallies = new Tallies(file.columns());
        try (PreparedStatement query =
                        prepare("select id, cells from staged_item s where " + IS_NEW + " order by ordinal");
                ResultSet row = query.executeQuery()) {
            while (row.next()) {
                tallies.count(row.getString(1), PoolItems.strings(row, 2));
            }
        }
        if (!dryRun && tallies.items() > 0) {
            try (PreparedStatement insert = prepare(
                    "with added as (select * from staged_item s where " + IS_NEW + ") "
                            + "insert into item select ?, ? + row_number() over (order by ordinal) - 1, id, cells from added")) {
                insert.setLong(2, pool.key());
                insert.setInt(3, pool.size());
                insert.executeUpdate();
            }
        }
        return tallies;
    }

    /** Gives the pool's items their cells that come after the first {@code stored}, which must be as they are. */
    void appendCells(int stored) throws SQLException {
        stage();
        refuseRepeats();
        refuseNewItems();
        refuseChanges(stored);
        // By the row's address, which no plan can make slow: the planner knows nothing of a pool that was just
        // uploaded.
        try (PreparedStatement update = prepare("""
          update item set cells = item.cells || array_fill(null::text, array[%1$s - cardinality(item.cells)]) || s.cells[%1$s + 1:]
          from staged_item s, lateral (
              select ctid as address from item i where -i.pool_key = -(?::bigint) and i.id = s.id limit 1) found
          where item.ctid = found.address and cardinality(s.cells) > %1$s""".formatted(stored))) {
            update.executeUpdate();
        }
    }

    private void refuseNewItems() throws SQLException {
        var errors = new ArrayList<CellError>();
        try (PreparedStatement query = prepare("select file_row, id from staged_item s where " + IS_NEW
                        + " order by ordinal limit " + TableException.MAX_ERRORS);
                ResultSet row = query.executeQuery()) {
            while (row.next()) {
                String message = "the pool has no item " + Problem.quote(row.getString(2))
                        + ". Write the id as the pool has it, or remove the row.";
                errors.add(new CellError(row.getInt(1), file.ids().column(), row.getString(2), message));
            }
        }
        if (!errors.isEmpty()) {
            throw TableException.invalid(errors)
                    .mendedBy(
                            "items_not_in_pool",
                            Remedy.of(
                                    "file",
                                    "Or first post this file to /items, with columns= naming only those that the pool has."));
        }
    }

    private void stage() throws SQLException {
        try (Statement create = connection.createStatement()) {
            create.execute("""
                    create temporary table staged_item (ordinal integer, file_row integer, id text collate "C", cells text[])
                    on commit drop""");
        }
        try (var copy = new BinaryCopy(connection, "staged_item")) {
            file.forEach((ordinal, fileRow, id, cells) ->
                    copy.row(4).integer(ordinal).integer(fileRow).text(id).textArray(cells));
            copy.finish();
        }
    }

    private void refuseRepeats() throws SQLException {
        var errors = new ArrayList<CellError>();

        try (Statement query = connection.createStatement();
                ResultSet row = query.executeQuery("""
                        select id, min(file_row), max(file_row) from staged_item
                        group by id having count(*) > 1 order by 3 limit\s""" + TableException.MAX_ERRORS)) {
            while (row.next()) {

                errors.add(file.ids().repeated(row.getString(1), row.getInt(2), row.getInt(3)));
            }
        }
        if (!errors.isEmpty()) {
            throw TableException.invalid(errors).mendedBy("ids_repeat", cureForRepeats());
        }
    }

    /** Names the column of fewest values, if any, that tells apart the first rows with one id. */
    private Remedy cureForRepeats() throws SQLException {
        try (Statement query = connection.createStatement();
                ResultSet row = query.executeQuery("""
                        with repeated as (
                            select id, cells from staged_item
                            where id in (select id from staged_item group by id having count(*) > 1 limit 50)
                            order by ordinal limit 200)
                        select n, min(cell) from repeated, unnest(cells) with ordinality as c(cell, n)
                        where length(cell) <= 60 group by n
                        having count(distinct (id, cell)) = (select count(*) from repeated)
                        order by count(distinct cell), n limit 1""")) {
            if (!row.next()) {
                return Remedy.of(
                        "idColumns",
                        "Keep one row of each with where=column:value, or create a pool whose idColumns tell them apart.");
            }
            String column = file.columns().get(row.getInt(1) - 1).name();
            var together = new ArrayList<>(file.ids().columns());
            together.add(column);
            return new Remedy(
                    "idColumns",
                    together,
                    "Keep one row of each, as with where=%s:%s, or create a pool with the idColumns %s."
                            .formatted(column, Spaces.strip(row.getString(2)), Cells.list(together)));
        }
    }

    /** In those of the first {@code columns} that the file has. */
    private void refuseChanges(int columns) throws SQLException {
        var errors = new ArrayList<CellError>();
        try (PreparedStatement query =
                        prepare("select file_row, id, s.cells, stored.cells from staged_item s, lateral (" + STORED
                                + " limit 1) stored where stored.cells <> s.cells order by ordinal");
                ResultSet row = query.executeQuery()) {
            while (errors.size() < TableException.MAX_ERRORS && row.next()) {
                change(row.getInt(1), row.getString(2), PoolItems.strings(row, 3), PoolItems.strings(row, 4), columns)
                        .ifPresent(errors::add);
            }
        }
        if (!errors.isEmpty()) {
            CellError first = errors.get(0);
            String detail = "Row " + first.row() + ", column " + Problem.quote(String.valueOf(first.column())) + ": "
                    + first.message();
            throw new Problem(ProblemType.CONFLICT, detail, Refusals.faults(errors))
                    .mendedBy(
                            "cells_differ",
                            Remedy.of(
                                    "file",
                                    "Give the item another id, or post the cells to /columns under a new name."));
        }
    }

    private Optional<CellError> change(
            int fileRow, String id, @Nullable String[] given, @Nullable String[] stored, int columns) {
        for (int i = 0; i < Math.min(columns, Math.max(given.length, stored.length)); i++) {
            String now = i < given.length ? requireNonNullElse(given[i], "") : "";
            String before = i < stored.length ? requireNonNullElse(stored[i], "") : "";
            ColumnTally column = file.columns().get(i);
            if (file.has(i)
                    && !now.equals(before)
                    && !Cells.canMean(now, before)
                    && !(column.numeric() && isMissing(now) && isMissing(before))) {
                String message = "item " + Problem.quote(id) + " is stored with "
                        + (before.isEmpty() ? "a blank" : Problem.quote(before))
                        + " here, and a stored cell never changes.";
                return Optional.of(new CellError(fileRow, column.name(), now, message));
            }
        }
        return Optional.empty();
    }

    private static boolean isMissing(String cell) {
        return cell.isEmpty() || MissingValues.isMissingWord(cell);
    }

    /** A statement whose first parameter is the pool, and whose rows come a few at a time. */
    private PreparedStatement prepare(String sql) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        statement.setFetchSize(FETCH_ROWS);
        statement.setLong(1, pool.key());
        return statement;
    }
}
