/**
 * What is estimated. An {@link dev.querent.stats.estimand.Estimand} turns units into values and their influence, which is all that
 * estimators, intervals and policies ever ask of it.
 */
@NullMarked
package dev.querent.stats.estimand;

import org.jspecify.annotations.NullMarked;
