/** How the labelled items were chosen: the sampler, the record of its draws, and the weights that follow from them. */
@NullMarked
package dev.querent.stats.design;

import org.jspecify.annotations.NullMarked;
