/**
 * From a weighted sample to an estimate and its interval. {@link dev.querent.stats.estimator.Target} does the work on the
 * whole pool, and {@link dev.querent.stats.estimator.Report} the work on the labels.
 */
@NullMarked
package dev.querent.stats.estimator;

import org.jspecify.annotations.NullMarked;
