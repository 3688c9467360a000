/** Confidence intervals, with one class for each {@link dev.querent.stats.interval.IntervalMethod}. */
@NullMarked
package dev.querent.stats.interval;

import org.jspecify.annotations.NullMarked;
