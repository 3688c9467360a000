/** From a labelled sample to an estimate: the calibrated (GREG) estimator, intervals, tests and warnings. */
@NullMarked
package dev.querent.stats.inference;

import org.jspecify.annotations.NullMarked;
