package dev.querent.definition.items;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.language.Embedder;
import dev.querent.language.Terms;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Texts;
import dev.querent.stats.data.Words;
import dev.querent.table.Cells;
import dev.querent.table.ReadOptions;
import dev.querent.table.Table;
import dev.querent.table.TableException;
import dev.querent.table.UploadWarning;
import dev.querent.text.Remedy;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A file as a pool, with the ids, profiles and cells that an upload would give it. It holds only the columns that are asked for. */
final class FilePool implements AutoCloseable {
    private static final int TEXTS_AT_ONCE = 128;

    private final Table table;
    private final ItemFile file;
    private final DoubleConsumer progress;
    private final long[] idHashes;
    private final List<ColumnTally> columns;

    /** The table is closed with the pool. {@code progress} is told the share that is done of each pass over it. */
    FilePool(Table table, ReadOptions options, List<String> idColumns, DoubleConsumer progress) {
        this.table = table;
        this.progress = progress;
        this.file = new ItemFile(table, options, new ItemFile.Before(idColumns, List.of(), 0, null));
        this.idHashes = new long[table.detected().rows()];
        var tallies = new Tallies(file.columns());
        walk((row, fileRow, id, cells) -> {
            idHashes[row] = IdHash.of(id);
            tallies.count(id, cells);
        });
        this.columns = tallies.columns();
        refuseRepeatedIds();
    }

    PoolView view(String name) {
        return new PoolView(
                0,
                name,
                requireNonNullElse(file.ids().column(), ItemIds.DEFAULT_COLUMN),
                idHashes.length,
                columns.stream().map(ColumnTally::profile).toList());
    }

    List<UploadWarning> warnings() {
        return table.warnings();
    }

    List<Item> items(int[] rows) {
        Set<Integer> wanted = IntStream.of(rows).boxed().collect(Collectors.toSet());
        CellLayout layout = CellLayout.of(columns);
        var found = new HashMap<Integer, Item>();
        walk((row, fileRow, id, cells) -> {
            if (wanted.contains(row)) {
                found.put(row, new Item(row, id, layout.data(cells)));
            }
        });
        return IntStream.of(rows)
                .mapToObj(row -> requireNonNull(found.get(row)))
                .toList();
    }

    Optional<String> firstNegative(String column) {
        double[] numbers = load(List.of(column)).numbers(column);
        return IntStream.range(0, numbers.length)
                .filter(row -> numbers[row] < 0)
                .boxed()
                .findFirst()
                .map(row -> items(new int[] {row}).get(0).id());
    }

    /** In one pass. A column of numbers is read as words too only if that is asked for, in a pass of its own. */
    ArrayFrame load(List<String> names) {
        List<ColumnCells> wanted = names.stream()
                .distinct()
                .map(name -> new ColumnCells(name, false))
                .toList();
        fill(wanted);
        var cells = new LinkedHashMap<String, ArrayFrame.Cells>();
        for (ColumnCells column : wanted) {
            cells.put(column.profile.name(), new ArrayFrame.Cells(column.profile, column.numbers, () -> {
                if (!column.profile.numeric()) {
                    return column.words();
                }
                var again = new ColumnCells(column.profile.name(), true);
                fill(List.of(again));
                return again.words();
            }));
        }
        return new ArrayFrame(idHashes, cells);
    }

    /** In one pass, which holds only a few of the texts themselves. */
    Texts texts(String column, boolean embedded) {
        int place = placeOf(column);
        Embedder embedder = embedded ? Embedder.get().orElse(null) : null;
        var terms = new ArrayList<char[]>();
        var embeddings = new ArrayList<byte[]>();
        var waiting = new ArrayList<String>();
        walk((row, fileRow, id, cells) -> {
            waiting.add(place < cells.length ? requireNonNullElse(cells[place], "") : "");
            if (waiting.size() == TEXTS_AT_ONCE || row == idHashes.length - 1) {
                waiting.forEach(text -> terms.add(Terms.of(text)));
                if (embedder != null) {
                    Collections.addAll(embeddings, embedder.embed(waiting));
                }
                waiting.clear();
            }
        });
        return new Texts(terms.toArray(char[][]::new), embedder == null ? null : embeddings.toArray(byte[][]::new));
    }

    private int placeOf(String column) {
        return columns.stream().map(ColumnTally::name).toList().indexOf(column);
    }

    @Override
    public void close() {
        table.close();
    }

    private void fill(List<ColumnCells> wanted) {
        walk((row, fileRow, id, cells) -> {
            for (ColumnCells column : wanted) {
                column.add(row, column.place < cells.length ? cells[column.place] : null);
            }
        });
    }

    private synchronized void walk(ItemFile.Visitor visitor) {
        file.forEach((row, fileRow, id, cells) -> {
            visitor.visit(row, fileRow, id, cells);
            progress.accept(row / (double) idHashes.length);
        });
    }

    /** Only the ids whose hashes repeat are held, and only to name them. */
    private void refuseRepeatedIds() {
        long[] sorted = LongStream.of(idHashes).sorted().toArray();
        Set<Long> repeated = IntStream.range(1, sorted.length)
                .filter(k -> sorted[k] == sorted[k - 1])
                .mapToObj(k -> sorted[k])
                .collect(Collectors.toSet());
        if (repeated.isEmpty()) {
            return;
        }
        var firstRows = new HashMap<String, Integer>();
        walk((row, fileRow, id, cells) -> {
            Integer earlier = repeated.contains(idHashes[row]) ? firstRows.putIfAbsent(id, fileRow) : null;
            if (earlier != null) {
                throw TableException.invalid(List.of(file.ids().repeated(id, earlier, fileRow)))
                        .mendedBy(
                                "ids_repeat", Remedy.of("idColumns", "Name the idColumns that tell the items apart."));
            }
        });
    }

    /** One column while it is read: as numbers, or as codes of words. */
    private final class ColumnCells {
        final int place;
        final ColumnProfile profile;
        final double @Nullable [] numbers;
        private final int[] codes;
        private final Map<String, Integer> dictionary = new LinkedHashMap<>();

        ColumnCells(String name, boolean asWords) {
            place = placeOf(name);
            profile = columns.get(place).profile();
            numbers = profile.numeric() && !asWords ? new double[idHashes.length] : null;
            codes = new int[numbers == null ? idHashes.length : 0];
        }

        void add(int row, @Nullable String cell) {
            if (numbers != null) {
                numbers[row] = cell == null ? Double.NaN : Cells.number(cell);
            } else {
                codes[row] = cell == null ? Words.BLANK : Words.code(dictionary, Spaces.strip(cell));
            }
        }

        Words words() {
            return new Words(codes, List.copyOf(dictionary.keySet()));
        }
    }
}
