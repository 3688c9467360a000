package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.language.Terms;
import dev.querent.stats.spec.Policy;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which features hold free text: cells of two words or more on average, that mostly differ. The rest are numbers or categories. */
public final class FreeText {
    /** Past this many items, the embedding takes too long to be the default. */
    private static final int MOST_EMBEDDED = 100_000;

    private static final double LEAST_WORDS = 2;

    /** So many different cells among those tried are too many to learn as categories, however often each repeats. */
    private static final int MANY_VALUES = 50;

    private FreeText() {}

    /** The policy with these features. {@code reading} is null for the default. */
    public static Policy reading(
            Policy policy, List<String> features, Policy.@Nullable Text reading, PoolView pool, PoolSource pools) {
        Policy.Text text =
                requireNonNullElse(reading, pool.size() > MOST_EMBEDDED ? Policy.Text.WORDS : Policy.Text.EMBEDDING);
        List<String> ofWords = features.stream()
                .filter(name -> text != Policy.Text.NONE
                        && !pool.column(name).orElseThrow().numeric())
                .toList();
        List<Item> tried = ofWords.isEmpty() ? List.of() : pools.someItems(pool);
        return policy.withFeatures(
                features,
                text,
                ofWords.stream().filter(name -> isFree(tried, name)).toList());
    }

    private static boolean isFree(List<Item> items, String column) {
        List<String> cells = items.stream()
                .flatMap(item -> Stream.ofNullable(item.data().get(column)))
                .map(Object::toString)
                .toList();
        return Set.copyOf(cells).size() > Math.min(MANY_VALUES, cells.size() / 2)
                && cells.stream().mapToDouble(Terms::wordCount).average().orElse(0) >= LEAST_WORDS;
    }
}
