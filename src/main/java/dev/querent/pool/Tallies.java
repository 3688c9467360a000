package dev.querent.pool;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tallies of all of a pool's columns, while an upload adds to them. */
final class Tallies {
    private final ColumnCounter[] counters;
    private int items;

    Tallies(List<ColumnTally> start) {
        counters = start.stream().map(ColumnCounter::new).toArray(ColumnCounter[]::new);
    }

    void count(String item, @Nullable String[] cells) {
        items++;
        for (int i = 0; i < counters.length; i++) {
            counters[i].count(item, i < cells.length ? cells[i] : null);
        }
    }

    int items() {
        return items;
    }

    List<ColumnTally> columns() {
        return Stream.of(counters).map(ColumnCounter::tally).toList();
    }
}
