package dev.querent.definition.items;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Texts;
import dev.querent.table.ReadOptions;
import dev.querent.table.Table;
import dev.querent.table.TableLimits;
import dev.querent.table.UploadWarning;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Files as pools, each under its path. Nothing is stored, and an unpacked copy is removed when they are closed. */
public final class FilePools implements PoolSource, AutoCloseable {
    private final ReadOptions options;
    private final List<String> idColumns;
    private final DoubleConsumer progress;
    private final Map<String, FilePool> open = new LinkedHashMap<>();

    /**
     * Reads every file in the same way.
     *
     * @param idColumns empty for the default
     * @param progress is told the share that is done of each pass over a file
     */
    public FilePools(ReadOptions options, List<String> idColumns, DoubleConsumer progress) {
        this.idColumns = idColumns.isEmpty() ? List.of(ItemIds.DEFAULT_COLUMN) : idColumns;
        String[] ids = this.idColumns.toArray(String[]::new);
        this.options = options.withTextColumns(ids).alwaysKeeping(ids);
        this.progress = progress;
    }

    /** Reads a file through, and throws a {@link TableException} if it is refused. */
    public PoolView open(String name, Path file) {
        Table table = Table.open(file, null, options, null, null, TableLimits.DEFAULT);
        try {
            var pool = new FilePool(table, options, idColumns, progress);
            open.put(name, pool);
            return pool.view(name);
        } catch (RuntimeException refused) {
            table.close();
            throw refused;
        }
    }

    /** What was passed over or rewritten in reading them. */
    public List<UploadWarning> warnings() {
        return open.values().stream().flatMap(pool -> pool.warnings().stream()).toList();
    }

    @Override
    public Optional<PoolView> find(String id) {
        if (open.containsKey(id)) {
            return Optional.of(requireNonNull(open.get(id)).view(id));
        }
        return new File(id).isFile() ? Optional.of(open(id, Path.of(id))) : Optional.empty();
    }

    @Override
    public List<Item> items(PoolView pool, int[] rows) {
        return of(pool).items(rows);
    }

    @Override
    public Optional<String> firstNegative(PoolView pool, String column) {
        return of(pool).firstNegative(column);
    }

    @Override
    public ArrayFrame load(PoolView pool, List<String> columns) {
        return of(pool).load(columns);
    }

    @Override
    public Texts texts(PoolView pool, String column, boolean embedded) {
        return of(pool).texts(column, embedded);
    }

    @Override
    public void close() {
        open.values().forEach(FilePool::close);
    }

    private FilePool of(PoolView pool) {
        return requireNonNull(open.get(pool.id()));
    }
}
