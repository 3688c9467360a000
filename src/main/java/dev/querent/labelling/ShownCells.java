package dev.querent.labelling;

import dev.querent.labelling.queue.QuerySheet;
import dev.querent.pool.PoolItems;
import dev.querent.study.Study;
import dev.querent.table.Row;
import dev.querent.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the first answered rows of a sheet show of their items. Ids can repeat between pools, so only these cells tell one study's
 * sheet from another's.
 */
final class ShownCells {
    private static final int MOST_ROWS = 50;

    /** A spreadsheet may rewrite a cell with fewer, such as a date. */
    private static final int LEAST_LETTERS = 10;

    /** It also cuts a very long one. */
    private static final int COMPARED = 4000;

    private final Study study;
    private final List<String> columns;
    private final int[] places;
    private final Map<String, List<String>> byItem = new LinkedHashMap<>();

    ShownCells(Study study, Table table) {
        this.study = study;
        columns = study.task().displayColumns();
        places = headings(study).stream().mapToInt(table::indexOf).toArray();
    }

    private static List<String> headings(Study study) {
        List<String> shown = study.task().displayColumns();
        return shown.stream()
                .map(column -> QuerySheet.heading(column, shown, study))
                .toList();
    }

    void add(String itemId, Row row) {
        if (byItem.size() < MOST_ROWS && itemId.indexOf(0) < 0) {
            List<String> cells = IntStream.of(places)
                    .mapToObj(place -> essence(row.get(place)))
                    .toList();
            if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                byItem.put(itemId, cells);
            }
        }
    }

    /** A column in which most rows show something else than their items have. */
    Optional<String> foreignColumn(PoolItems items) {
        long pool = study.pool().key();
        int[] balance = new int[columns.size()];
        byItem.forEach((itemId, shown) -> {
            for (String[] stored : items.cells(pool, new int[] {items.rowOf(pool, itemId)}, columns)) {
                for (int k = 0; k < balance.length; k++) {
                    balance[k] += shown.get(k).isEmpty() ? 0 : shown.get(k).equals(essence(stored[k])) ? -1 : 1;
                }
            }
        });
        return IntStream.range(0, balance.length)
                .filter(k -> balance[k] > 0)
                .mapToObj(columns::get)
                .findFirst();
    }

    /** The letters and digits of a text; empty for any other cell. */
    private static String essence(String cell) {
        int[] kept = cell.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .limit(COMPARED)
                .toArray();
        return IntStream.of(kept).filter(Character::isLetter).count() < LEAST_LETTERS
                ? ""
                : new String(kept, 0, kept.length);
    }
}
