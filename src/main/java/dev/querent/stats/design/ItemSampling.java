package dev.querent.stats.design;

/** Items that were drawn one by one, each with its probability π. An item adds (1 − π)·d² to the variance. */
record ItemSampling() implements SampleDesign {
    @Override
    public ErrorTerms errors(Selection items, ItemEffects effects) {
        return ErrorTerms.of(UnitEffects.ofItems(items, effects, i -> Math.sqrt(1 - items.probabilities()[i])));
    }
}
