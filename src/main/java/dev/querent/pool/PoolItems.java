package dev.querent.pool;

import dev.querent.definition.items.CellLayout;
import dev.querent.definition.items.Item;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Reads items by their rows. */
@Service
public class PoolItems {
    private static final int BYTES_AT_ONCE = 16 << 20;

    private final JdbcClient sql;

    PoolItems(JdbcClient sql) {
        this.sql = sql;
    }

    /** The items in the order asked for, in one round trip. A row that the pool lacks is left out. */
    public List<Item> at(long poolKey, int[] rows) {
        if (rows.length == 0) {
            return List.of();
        }
        // The first row holds the columns. The limit makes each item an index look-up, whatever the planner believes.
        return sql.sql("""
                        select 0 as n, 0 as row, '' as id, column_names, number_columns from pool where pool_key = ?
                        union all
                        select wanted.n, wanted.row, i.id, i.cells, null
                        from unnest(?::integer[]) with ordinality as wanted(row, n),
                             lateral (select id, cells from item where pool_key = ? and row = wanted.row limit 1) i
                        order by n""").params(poolKey, rows, poolKey).query(PoolItems::read);
    }

    /** Some cells of each of these rows, as they are stored; a missing one is empty. */
    public List<String[]> cells(long poolKey, int[] rows, List<String> columns) {
        return sql.sql("""
            with places as materialized (
                select array(select array_position(column_names, name) from unnest(?::text[]) as name) as each
                from pool where pool_key = ?)
            select array(select coalesce(i.cells[place], '') from unnest(places.each) as place)
            from places, unnest(?::integer[]) with ordinality as wanted(row, n),
                lateral (select cells from item where pool_key = ? and row = wanted.row limit 1) i
            order by n""")
                .params(columns.toArray(String[]::new), poolKey, rows, poolKey)
                .query((row, n) -> strings(row, 1))
                .list();
    }

    /** The first so many rows that have a cell in this column. It may read the whole pool. */
    public int[] filledRows(long poolKey, String column, int most) {
        return sql
                .sql("""
                        select row from item
                        where pool_key = :pool and cells[(select array_position(column_names, :column) from pool where pool_key = :pool)] is not null
                        order by row limit :most""")
                .param("pool", poolKey)
                .param("column", column)
                .param("most", most)
                .query((row, n) -> row.getInt(1))
                .list()
                .stream()
                .mapToInt(row -> row)
                .toArray();
    }

    /** An item's position in upload order. */
    public int rowOf(long poolKey, String id) {
        return sql.sql("select row from item where -pool_key = -(?::bigint) and id = ?")
                .params(poolKey, id)
                .query(Integer.class)
                .optional()
                .orElse(-1);
    }

    /** The ids at these rows, in the order asked for. */
    public List<String> ids(long poolKey, int[] rows) {
        return sql.sql("""
                select i.id from unnest(?::integer[]) with ordinality as wanted(row, n),
                    lateral (select id from item where pool_key = ? and row = wanted.row limit 1) i
                order by n""")
                .params(rows, poolKey)
                .query((row, n) -> row.getString(1))
                .list();
    }

    /** How many of these rows, from the first, are few enough bytes to hold at once. The first always is. */
    public int fitting(long poolKey, int[] rows) {
        return sql.sql("""
                select coalesce((
                    select greatest(1, n - 1) from (
                        select n, sum(bytes) over (order by n rows unbounded preceding) as total
                        from unnest(?::integer[]) with ordinality as wanted(row, n), lateral (
                            select octet_length(array_to_string(cells, '')) + 50 * cardinality(cells) as bytes
                            from item where pool_key = ? and row = wanted.row limit 1) i) running
                    where total > ? order by n limit 1), ?)""")
                .params(rows, poolKey, BYTES_AT_ONCE, rows.length)
                .query(Integer.class)
                .single();
    }

    /** The first item with a number below 0 in a column of numbers. It reads the pool, so it is for wording a refusal. */
    public Optional<String> firstNegative(long poolKey, String column) {
        return sql.sql("""
                select id from item
                where pool_key = :pool
                  and cells[(select array_position(column_names, :column) from pool where pool_key = :pool)] ~ '^-[0.]*[1-9]'
                order by row limit 1""")
                .param("pool", poolKey)
                .param("column", column)
                .query(String.class)
                .optional();
    }

    private static List<Item> read(ResultSet row) throws SQLException {
        var items = new ArrayList<Item>();
        if (row.next() && row.getLong(1) == 0) {
            var layout = new CellLayout(List.of(strings(row, 4)), Set.of(strings(row, 5)));
            while (row.next()) {
                items.add(new Item(row.getInt(2), row.getString(3), layout.data(strings(row, 4))));
            }
        }
        return items;
    }

    static String[] strings(ResultSet row, int column) throws SQLException {
        return (String[]) row.getArray(column).getArray();
    }
}
