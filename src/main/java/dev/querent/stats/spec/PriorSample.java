package dev.querent.stats.spec;

import org.jspecify.annotations.Nullable;

/**
 * Items of the pool that were drawn at random, and labelled, before the study.
 *
 * @param labelColumn their labels; the other cells are blank. With questions, each names its own.
 * @param strataColumn if they are a simple random sample of each of its values, not of the whole pool
 * @param probabilityColumn if each was drawn with its own probability
 * @param clustered whether it took clusters of the study's {@code clusterColumn}, and then items within them
 */
public record PriorSample(
        @Nullable String labelColumn,
        @Nullable String strataColumn,
        @Nullable String probabilityColumn,
        @Nullable Boolean clustered) {
    public boolean tookClusters() {
        return Boolean.TRUE.equals(clustered);
    }
}
