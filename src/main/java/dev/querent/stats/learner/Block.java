package dev.querent.stats.learner;

import java.util.List;
import java.util.stream.Stream;

/** Some rows of all the inputs that a model reads. */
public record Block(int size, List<BinnedColumn> columns) {
    Block select(int[] rows) {
        return new Block(
                rows.length, columns.stream().map(cells -> cells.select(rows)).toList());
    }

    /** These columns, then those of another block of the same rows. */
    Block beside(Block other) {
        return new Block(
                size, Stream.concat(columns.stream(), other.columns.stream()).toList());
    }
}
