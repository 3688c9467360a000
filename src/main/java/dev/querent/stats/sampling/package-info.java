/** Draws items with known probabilities, in rounds, from one permanent uniform number for each. */
@NullMarked
package dev.querent.stats.sampling;

import org.jspecify.annotations.NullMarked;
