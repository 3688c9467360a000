package dev.querent.pool;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.items.ColumnTally;
import dev.querent.definition.items.ItemFile;
import dev.querent.definition.items.ItemIds;
import dev.querent.definition.items.PoolView;
import dev.querent.definition.items.Tallies;
import dev.querent.problem.Problem;
import dev.querent.stats.data.IdHash;
import dev.querent.table.TableException;
import dev.querent.text.Remedy;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Makes new pools of the parts of one file. An id may come once in each part. */
@Service
public class PoolParts {

    private static final int ROWS_AT_ONCE = 100;

    private final PoolRepository repository;
    private final PoolFiles files;
    private final JdbcTemplate jdbc;

    /** The name of the part that an item's cells put it in. */
    public interface Divider {
        String partOf(@Nullable String[] cells);
    }

    PoolParts(PoolRepository repository, PoolFiles files, JdbcTemplate jdbc) {
        this.repository = repository;
        this.files = files;
        this.jdbc = jdbc;
    }

    /** For each part, in the order of their names, a digest of its columns and items that does not depend on their order. */
    public static SortedMap<String, String> digests(ItemFile file, Divider divider) {
        List<String> names = file.columns().stream().map(ColumnTally::name).toList();
        var sums = new TreeMap<String, Long>();
        file.forEach((ordinal, fileRow, id, cells) -> sums.merge(
                divider.partOf(cells),
                IdHash.mix(IdHash.of(id)
                        + IntStream.range(0, cells.length)
                                .filter(k -> cells[k] != null)
                                .mapToLong(k -> IdHash.of(names.get(k) + "\0" + cells[k]))
                                .sum()),
                Long::sum));
        var digests = new TreeMap<String, String>();
        sums.forEach((part, sum) -> digests.put(part, Long.toHexString(sum)));
        return digests;
    }

    /** Stores the parts that {@code ids} gives a pool's id, which is free; gives each of those parts its pool. */
    @Transactional(propagation = Propagation.MANDATORY)
    public Map<String, PoolView> store(
            ItemFile file, List<String> idColumns, Divider divider, Map<String, String> ids) {
        var pools = new HashMap<String, Pool>();
        var tallies = new HashMap<String, Tallies>();
        ids.forEach((part, id) -> {
            if (repository.createIfAbsent(
                            id,
                            String.join(ItemIds.JOINER, idColumns),
                            idColumns.size() > 1 ? idColumns.toArray(String[]::new) : new String[0])
                    == 0) {
                throw Problem.conflict("Someone has just made a pool " + Problem.quote(id) + ". Send the file again.");
            }
            pools.put(part, repository.lock(id).orElseThrow());
            tallies.put(part, new Tallies(file.columns()));
        });
        jdbc.execute((ConnectionCallback<Boolean>) connection -> {
            try (var copy = new BinaryCopy(connection, "item (pool_key, row, id, cells)")) {
                file.forEach((ordinal, fileRow, id, cells) -> {
                    String part = divider.partOf(cells);
                    Tallies counted = tallies.get(part);
                    if (counted != null) {
                        copy.row(4)
                                .bigint(requireNonNull(pools.get(part)).key())
                                .integer(counted.items())
                                .text(id)
                                .textArray(cells);
                        counted.count(id, cells);
                    }
                });
                copy.finish();
                return true;
            } catch (SQLException failure) {
                if (ItemUploads.UNIQUE_VIOLATION.equals(failure.getSQLState())) {
                    refuseRepeat(file, divider);
                }
                throw failure;
            }
        });
        var views = new HashMap<String, PoolView>();
        pools.forEach((part, pool) -> {
            Tallies counted = requireNonNull(tallies.get(part));
            files.requireWithinLimits(counted.items(), counted.columns().size());
            pool.grow(counted.items(), counted.columns());
            views.put(part, pool.view());
        });
        repository.flush();
        return views;
    }

    /**
     * A new pool of some items of another, with the columns that the view has and some more.
     *
     * @param more each new column's cell for each of the rows; null for a blank
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public PoolView copy(PoolView source, String id, int[] rows, Map<String, IntFunction<@Nullable String>> more) {
        Pool from = repository.withKey(source.key()).orElseThrow();
        if (repository.createIfAbsent(id, source.idColumn(), new String[0]) == 0) {
            throw Problem.conflict(
                    "There is a pool " + Problem.quote(id) + " already. Delete it, or choose another id.");
        }
        Pool pool = repository.lock(id).orElseThrow();
        int width = source.columns().size();
        var tallies = new Tallies(Stream.concat(
                        from.tallies().stream().limit(width).map(ColumnTally::emptied),
                        more.keySet().stream().map(name -> ColumnTally.blank(name, 0, null)))
                .toList());
        for (int start = 0; start < rows.length; start += ROWS_AT_ONCE) {
            int offset = start;
            List<Object[]> copies = jdbc.query(
                    "select id, cells from unnest(?::integer[]) with ordinality as wanted(row, turn) join item using (row) where pool_key = ? order by turn",
                    (row, n) -> {
                        @Nullable
                        String[] cells = Arrays.copyOf(
                                Arrays.copyOf((String[]) row.getArray(2).getArray(), width), width + more.size());
                        int column = width;
                        for (IntFunction<@Nullable String> cell : more.values()) {
                            cells[column++] = cell.apply(offset + n);
                        }
                        tallies.count(row.getString(1), cells);
                        return new Object[] {pool.key(), offset + n, row.getString(1), cells};
                    },
                    Arrays.copyOfRange(rows, start, Math.min(rows.length, start + ROWS_AT_ONCE)),
                    source.key());
            jdbc.batchUpdate("insert into item (pool_key, row, id, cells) values (?, ?, ?, ?)", copies);
        }
        files.requireWithinLimits(tallies.items(), tallies.columns().size());
        pool.grow(tallies.items(), tallies.columns());
        repository.flush();
        return pool.view();
    }

    private static void refuseRepeat(ItemFile file, Divider divider) {
        var firstRows = new HashMap<Long, Integer>();
        file.forEach((ordinal, fileRow, id, cells) -> {
            Integer earlier = firstRows.putIfAbsent(IdHash.of(divider.partOf(cells) + "\0" + id), fileRow);
            if (earlier != null) {
                throw TableException.invalid(List.of(file.ids().repeated(id, earlier, fileRow)))
                        .mendedBy(
                                "ids_repeat",
                                Remedy.of("idColumns", "Name the idColumns that tell the items of one batch apart."));
            }
        });
    }
}
