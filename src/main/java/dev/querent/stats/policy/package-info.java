/** Decides each round of a study: its size, the scores that it samples by, and whether to stop instead. */
@NullMarked
package dev.querent.stats.policy;

import org.jspecify.annotations.NullMarked;
