/**
 * Kernels, sampling, estimators, intervals and learners, on primitive arrays: no Spring, no SQL, no clock. The rest of
 * the service uses this package alone, never its subpackages.
 */
@NullMarked
package dev.querent.stats;

import org.jspecify.annotations.NullMarked;
