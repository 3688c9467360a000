package dev.querent.stats.spec;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a study the second phase of another's sample. Its pool is a copy of the items that the first study had labelled, in which
 * the first label is the prediction, and each item's weight is what it stands for in the first study's pool.
 *
 * @param digest of the first study's labels and items as they then stood
 * @param firstPending how many of its items were still out with annotators
 * @param countColumn what each item stands for, without any survey weight
 * @param probabilityColumn its probability of having had a first label
 * @param stratumColumn the strata to whose sizes the weights were fitted
 * @param hidden the columns that would show a reviewer the first label
 * @param firstPrice what a first label cost on average, if that study had costs
 */
public record Review(
        String study,
        long studyKey,
        String digest,
        int firstPoolSize,
        int firstSkips,
        int firstPending,
        String countColumn,
        String probabilityColumn,
        String stratumColumn,
        List<String> hidden,
        @Nullable Double firstPrice) {}
