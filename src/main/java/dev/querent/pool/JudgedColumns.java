package dev.querent.pool;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** The columns that a judge has filled. They are predictions for good: never labels, and never shown to annotators. */
@Service
public class JudgedColumns {
    private final PoolRepository repository;
    private final PoolFiles files;
    private final JdbcTemplate jdbc;
    private final JdbcClient sql;

    JudgedColumns(PoolRepository repository, PoolFiles files, JdbcTemplate jdbc, JdbcClient sql) {
        this.repository = repository;
        this.files = files;
        this.jdbc = jdbc;
        this.sql = sql;
    }

    /**
     * Gives every item its cell, and returns how many items there are.
     *
     * @param shown the columns that the judge was shown
     * @param cells a query that has the columns "row" and "cell"
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public int add(PoolView view, String name, List<String> shown, String cells) {
        Pool pool = repository
                .lock(view.id())
                .filter(found -> found.key() == view.key())
                .orElseThrow(PackedColumns::deleted);
        if (pool.view().column(name).isPresent()) {
            throw Problem.conflict("The pool has gained a column " + Problem.quote(name)
                    + " meanwhile. Give the judge another column; its answers are kept.");
        }
        var columns = new ArrayList<>(pool.tallies());
        int stored = columns.size();
        files.requireWithinLimits(pool.size(), stored + 1);
        // By the row's address, for the reason that StagedItems gives.
        sql.sql("""
                        update item set cells = item.cells || array_fill(null::text, array[? - cardinality(item.cells)]) || given.cell
                        from (%s) given, lateral (select ctid as address from item i where i.pool_key = ? and i.row = given.row limit 1) found
                        where item.ctid = found.address""".formatted(cells)).params(stored, pool.key()).update();
        columns.addAll(requireNonNull(jdbc.execute((ConnectionCallback<List<ColumnTally>>)
                connection -> ColumnUploads.tally(connection, pool, stored, List.of(name)))));
        pool.grow(0, columns);
        repository.flush();
        promise(pool.key(), name, shown);
        return pool.size();
    }

    /** Marks a column as a judge's, perhaps before it is there. */
    public void promise(long poolKey, String name, List<String> shown) {
        sql.sql(
                        "insert into judged_column values (?, ?, ?) on conflict (pool_key, name) do update set shown = excluded.shown")
                .params(poolKey, name, shown.toArray(String[]::new))
                .update();
    }

    /** Whether the pool has all of the judges' columns that this view of it counts on. */
    public boolean arePresent(PoolView view) {
        return sql
                .sql(
                        "select name from judged_column join pool using (pool_key) where pool_key = ? and name <> all (column_names)")
                .param(view.key())
                .query((row, n) -> row.getString(1))
                .list()
                .stream()
                .noneMatch(name -> view.column(name).isPresent());
    }

    /** Each with the columns that its judge was shown. */
    Map<String, List<String>> of(long poolKey) {
        var columns = new HashMap<String, List<String>>();
        sql.sql("select name, shown from judged_column where pool_key = ?")
                .param(poolKey)
                .query(row -> {
                    columns.put(row.getString(1), List.of(PoolItems.strings(row, 2)));
                });
        return columns;
    }
}
