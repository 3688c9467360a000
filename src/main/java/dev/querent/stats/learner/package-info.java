/**
 * Cross-fitted regression on a pool's columns: ridge regression on linear splines, boosted trees, and blends of them. It
 * knows nothing of statistics or sampling.
 */
@NullMarked
package dev.querent.stats.learner;

import org.jspecify.annotations.NullMarked;
