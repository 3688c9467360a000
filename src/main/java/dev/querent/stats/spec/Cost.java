package dev.querent.stats.spec;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * What an item costs to ask, with all of its answers: the sum of whichever parts are given.
 *
 * @param perCluster is paid once for each cluster that is entered
 * @param column holds a further cost for each item
 */
public record Cost(
        @Nullable Double perItem,
        @Nullable Double perCluster,
        @Nullable String column) {
    public double ofItem() {
        return requireNonNullElse(perItem, 0.0);
    }

    public double ofCluster() {
        return requireNonNullElse(perCluster, 0.0);
    }
}
