/** Point estimators. Each turns a labelled sample into a {@link dev.querent.stats.estimator.Fit}. */
@NullMarked
package dev.querent.stats.estimator;

import org.jspecify.annotations.NullMarked;
