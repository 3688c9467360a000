package dev.querent.definition.items;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tallies of all of a pool's columns, while an upload adds to them. */
public final class Tallies {
    private final ColumnCounter[] counters;
    private int items;

    public Tallies(List<ColumnTally> start) {
        counters = start.stream().map(ColumnCounter::new).toArray(ColumnCounter[]::new);
    }

    public void count(String item, @Nullable String[] cells) {
        items++;
        for (int i = 0; i < counters.length; i++) {
            counters[i].count(item, i < cells.length ? cells[i] : null);
        }
    }

    public int items() {
        return items;
    }

    public List<ColumnTally> columns() {
        return Stream.of(counters).map(ColumnCounter::tally).toList();
    }
}
