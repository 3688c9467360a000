package dev.querent.stats.estimator;

/**
 * The drawn items by position, followed by those whose label was known.
 *
 * @param labels NaN where there is none
 * @param drawn how many of them were drawn
 */
record Entries(double[] labels, double[] probabilities, int drawn) {}
