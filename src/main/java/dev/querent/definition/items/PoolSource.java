package dev.querent.definition.items;

import dev.querent.stats.data.Frame;
import java.util.List;
import java.util.Optional;

/** Where pools are kept: in the service's database, or in the files that a command was given. */
public interface PoolSource {
    Optional<PoolView> find(String id);

    /** The items at these rows, in that order; only the first of them if they are very large. */
    List<Item> items(PoolView pool, int[] rows);

    /** The id of the first item with a number below 0 in a column. It reads the pool, so it is for wording a refusal. */
    Optional<String> firstNegative(PoolView pool, String column);

    /** These columns, held in memory. Threads may share the frame. */
    Frame load(PoolView pool, List<String> columns);
}
