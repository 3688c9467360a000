/** What an estimate reads: a summary of the pool, made once a round, joined with the labels. */
@NullMarked
package dev.querent.stats.sample;

import org.jspecify.annotations.NullMarked;
