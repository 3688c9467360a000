package dev.querent.stats.spec;

import org.jspecify.annotations.Nullable;

/**
 * A change to a study's design. The rounds before it stay as they were drawn.
 *
 * @param at when, in ISO 8601
 * @param afterRound how many rounds had been drawn
 * @param change what changed, in words
 * @param answersNeeded where the pool grew, how many further answers make the estimate one about the new items too
 */
public record Amendment(
        String at,
        int afterRound,
        String change,
        int poolSizeBefore,
        int poolSize,
        int answersNeeded,
        @Nullable Boolean lowersBudget) {
    /** With so many, the interval holds even if the new items outnumber the old by far. */
    private static final int AMPLE_ANSWERS = 50;

    /** As many as sample the new items as densely as the old, up to what is ample. */
    public static int answersNeeded(int sampled, int poolSizeBefore, int poolSize) {
        return (int)
                Math.min(AMPLE_ANSWERS, Math.ceil((double) sampled * (poolSize - poolSizeBefore) / poolSizeBefore));
    }

    public boolean addsItems() {
        return poolSize > poolSizeBefore;
    }
}
