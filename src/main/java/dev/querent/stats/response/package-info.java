/** What a statistic is about: one label of a study, with the predictions and the labels that came with its pool. */
@NullMarked
package dev.querent.stats.response;

import org.jspecify.annotations.NullMarked;
