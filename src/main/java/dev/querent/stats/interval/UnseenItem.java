package dev.querent.stats.interval;

/**
 * An item that the sample may have missed, and that would push the value toward one end of its interval.
 *
 * @param effect how far, if it stood for as many items as a labelled one would
 * @param divisor its share of a ratio's divisor, on the same scale
 * @param leftOut q, its probability of having no label
 */
record UnseenItem(double effect, double divisor, double leftOut) {
    static final UnseenItem NONE = new UnseenItem(0, 0, 1);

    /**
     * As it counts in a sample without replacement. All of k such items are missed with the probability qᵏ, so an exponential
     * number of them, with a mean of 1/ln(1/q), may hide.
     */
    UnseenItem hiding() {
        double factor = leftOut < 1 ? (leftOut - 1) / Math.log(leftOut) : 1;
        return times(factor, 1);
    }

    UnseenItem times(double factor, double otherLeftOut) {
        return new UnseenItem(factor * effect, factor * divisor, otherLeftOut);
    }

    UnseenItem larger(UnseenItem other) {
        return hiding().effect >= other.hiding().effect ? this : other;
    }
}
