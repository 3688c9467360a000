package dev.querent.definition.items;

import dev.querent.table.CellError;
import dev.querent.table.ColumnNames;
import dev.querent.table.Detected;
import dev.querent.table.ReadOptions;
import dev.querent.table.Row;
import dev.querent.table.Table;
import dev.querent.table.TableException;
import dev.querent.table.UploadWarning;
import dev.querent.text.Spaces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's rows as the items of one pool: each with an id, and with its cells in the pool's order of columns. */
public final class ItemFile {
    /** Three bytes a character still fit in an index entry. */
    private static final int MAX_ID_LENGTH = 800;

    private final Table table;
    private final ItemIds ids;
    private final List<ColumnTally> columns;
    private final int[] positions;
    private final BitSet present = new BitSet();

    public interface Visitor {
        /** Blank cells are null, and those at the end are left out. */
        void visit(int ordinal, int fileRow, String id, @Nullable String[] cells);
    }

    /** What a pool holds before a file is added. {@code firstItem} is its first item's id, or null if it is empty. */
    public record Before(
            List<String> idColumns,
            List<ColumnTally> columns,
            int size,
            @Nullable String firstItem) {}

    /** Throws a {@link TableException} if the file has no items, or lacks their ids. */
    public ItemFile(Table table, ReadOptions options, Before pool) {
        if (table.detected().rows() == 0) {
            throw TableException.invalid("The file has no items. Send a header row, and below it a row for each item.");
        }
        String firstItem = pool.firstItem();
        this.table = table;
        this.ids = new ItemIds(table, pool.idColumns(), firstItem == null);
        this.columns = new ArrayList<>(pool.columns());
        this.positions = new int[table.columns().size()];
        // A stored name that the file spells exactly is not on offer to a column that merely resembles it.
        var exact = new HashSet<>(table.columns());
        List<String> stored = columns.stream().map(ColumnTally::name).toList();
        var spare = new ArrayList<>(
                stored.stream().map(name -> exact.contains(name) ? "" : name).toList());
        for (int i = 0; i < positions.length; i++) {
            String name = table.columns().get(i);
            // The parts of a joined id are columns too, by which a study may group.
            boolean isCell = !ids.isPart(i) || (ids.isJoined() && options.keeps(name));
            positions[i] =
                    !isCell ? -1 : stored.contains(name) ? stored.indexOf(name) : ColumnNames.indexOf(spare, name);
            if (positions[i] >= 0) {
                spare.set(positions[i], "");
            } else if (isCell) {
                positions[i] = columns.size();
                columns.add(ColumnTally.blank(name, pool.size(), firstItem));
            }
        }
        IntStream.of(positions).filter(position -> position >= 0).forEach(present::set);
    }

    /** The pool's columns and then the file's new ones, before any of the file's items is counted. */
    public List<ColumnTally> columns() {
        return columns;
    }

    public ItemIds ids() {
        return ids;
    }

    /** Whether the file has this one of {@link #columns()}. */
    public boolean has(int column) {
        return present.get(column);
    }

    public Detected detected() {
        return table.detected();
    }

    public List<UploadWarning> warnings() {
        return Stream.concat(ids.warnings().stream(), table.warnings().stream()).toList();
    }

    /** Visits each item, or else throws with the first of the cells that cannot be stored. */
    public void forEach(Visitor visitor) {
        var errors = new ArrayList<CellError>();
        var ordinal = new AtomicInteger();
        table.forEach(row -> {
            int position = ordinal.getAndIncrement();
            String id = ids.of(row, position);
            check(row, id, errors);
            if (errors.isEmpty()) {
                visitor.visit(position, row.number(), id, cells(row));
            } else if (errors.size() >= TableException.MAX_ERRORS) {
                throw TableException.invalid(errors);
            }
        });
        if (!errors.isEmpty()) {
            throw TableException.invalid(errors);
        }
    }

    private @Nullable String[] cells(Row row) {
        @Nullable String[] cells = new String[columns.size()];
        int length = 0;
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] >= 0 && !Spaces.isBlank(row.get(i))) {
                cells[positions[i]] = row.get(i);
                length = Math.max(length, positions[i] + 1);
            }
        }
        return length == cells.length ? cells : Arrays.copyOf(cells, length);
    }

    private void check(Row row, String id, List<CellError> errors) {
        for (int i = 0; i < positions.length; i++) {
            String cell = row.get(i);
            String fault = null;
            if (ids.isPart(i) && Spaces.isBlank(cell)) {
                fault = "the id is blank. Give the item one, or remove the row.";
            } else if (ids.isPart(i) && id.length() > MAX_ID_LENGTH) {
                fault = "an id has at most " + MAX_ID_LENGTH
                        + " characters. Use a shorter one, and keep this in another column.";
            } else if (!isStorable(cell)) {
                fault = "the cell holds a NUL character or half a surrogate pair, which cannot be stored. Remove it.";
            }
            if (fault != null) {
                errors.add(new CellError(row.number(), table.columns().get(i), cell, fault));
            }
        }
    }

    private static boolean isStorable(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == 0 || Character.isSurrogate(c)) {
                return cell.codePoints()
                        .noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
            }
        }
        return true;
    }
}
