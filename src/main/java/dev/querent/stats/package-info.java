/**
 * Kernels, sampling, estimators, intervals and learners, on primitive arrays: no Spring, no SQL, no clock. Other code calls
 * the classes of this package. It passes them the values of {@code spec} and {@code data}, and the few types of the other
 * subpackages that {@code BordersTest} lists.
 */
@NullMarked
package dev.querent.stats;

import org.jspecify.annotations.NullMarked;
