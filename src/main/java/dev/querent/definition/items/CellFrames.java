package dev.querent.definition.items;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Words;
import dev.querent.table.Cells;
import dev.querent.text.Spaces;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a frame of a few items whose cells are at hand. */
public final class CellFrames {

    private CellFrames() {}

    /** Each item has a cell for each column, as a pool stores it; a blank one is empty. */
    public static ArrayFrame of(List<String> ids, List<String> columns, List<String[]> items) {
        var tallies = new Tallies(
                columns.stream().map(name -> ColumnTally.blank(name, 0, null)).toList());
        IntStream.range(0, ids.size())
                .forEach(i -> tallies.count(
                        ids.get(i),
                        Stream.of(items.get(i))
                                .map(cell -> cell.isEmpty() ? null : cell)
                                .toArray(String[]::new)));
        var cells = new HashMap<String, ArrayFrame.Cells>();
        for (ColumnTally column : tallies.columns()) {
            int place = columns.indexOf(column.name());
            cells.put(
                    column.name(),
                    new ArrayFrame.Cells(
                            column.profile(),
                            column.numeric()
                                    ? items.stream()
                                            .mapToDouble(item -> Cells.number(item[place]))
                                            .toArray()
                                    : null,
                            () -> {
                                var dictionary = new LinkedHashMap<String, Integer>();
                                int[] codes = items.stream()
                                        .mapToInt(item -> item[place].isEmpty()
                                                ? Words.BLANK
                                                : Words.code(dictionary, Spaces.strip(item[place])))
                                        .toArray();
                                return new Words(codes, List.copyOf(dictionary.keySet()));
                            }));
        }
        return new ArrayFrame(ids.stream().mapToLong(IdHash::of).toArray(), cells);
    }
}
