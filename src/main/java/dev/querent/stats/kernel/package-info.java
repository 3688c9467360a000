/** Symmetric kernels, each with a fast way to find every item's weighted projection. */
@NullMarked
package dev.querent.stats.kernel;

import org.jspecify.annotations.NullMarked;
