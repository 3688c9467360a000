package dev.querent.definition.items;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Texts;
import dev.querent.stats.spec.Policy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where pools are kept: in the service's database, or in the files that a command was given. */
public interface PoolSource {
    int ITEMS_TRIED = 200;

    Optional<PoolView> find(String id);

    /** The items at these rows, in that order; only the first of them if they are very large. */
    List<Item> items(PoolView pool, int[] rows);

    /** Items from all over the pool, in an order that no pattern in the file follows. */
    default List<Item> someItems(PoolView pool) {
        return items(
                pool,
                IntStream.range(0, Math.min(pool.size(), ITEMS_TRIED))
                        .map(k -> pool.size() <= ITEMS_TRIED ? k : Math.floorMod(IdHash.mix(k), pool.size()))
                        .toArray());
    }

    /** The columns that a judge filled, each with those that its prompt showed. */
    default Map<String, List<String>> judgedColumns(PoolView pool) {
        return Map.of();
    }

    /** The id of the first item with a number below 0 in a column. It reads the pool, so it is for wording a refusal. */
    Optional<String> firstNegative(PoolView pool, String column);

    /** These columns, held in memory. Threads may share the frame. */
    ArrayFrame load(PoolView pool, List<String> columns);

    /** The same, and the free text that these policies read. */
    default Frame load(PoolView pool, List<String> columns, List<Policy> policies) {
        var embedded = new LinkedHashMap<String, Boolean>();
        policies.forEach(policy ->
                policy.textColumns().forEach(name -> embedded.merge(name, policy.embeds(), Boolean::logicalOr)));
        var texts = new HashMap<String, Texts>();
        embedded.forEach((name, embeds) -> texts.put(name, texts(pool, name, embeds)));
        return load(pool, columns).with(texts);
    }

    /** A whole column of free text. */
    Texts texts(PoolView pool, String column, boolean embedded);
}
