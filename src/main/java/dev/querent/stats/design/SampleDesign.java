package dev.querent.stats.design;

/** Which units chance chose. It turns what each labelled item does to an estimate into the effects of those units. */
public interface SampleDesign {
    /**
     * What each labelled item does to one value.
     *
     * @param deletions d, the effect on the estimate of deleting the item
     * @param influence z, its influence on the pool's own value
     * @param shares h, its share of what the value is an average over; they add up to 1
     */
    record ItemEffects(double[] deletions, double[] influence, double[] shares) {}

    /** The independent sources of the value's error. */
    ErrorTerms errors(Selection items, ItemEffects effects);
}
