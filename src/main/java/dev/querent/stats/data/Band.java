package dev.querent.stats.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The items of a pool whose score lies in some range.
 *
 * @param name as in the names of the values that are about them
 * @param from the range's lower end
 * @param meanScore that of those items; null where it is of no use
 */
public record Band(
        String name, double from, int items, @Nullable Double meanScore) implements Serializable {}
