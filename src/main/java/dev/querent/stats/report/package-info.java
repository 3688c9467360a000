/** What is told of a fit: its values and groups, their differences and ranks, and its warnings. */
@NullMarked
package dev.querent.stats.report;

import org.jspecify.annotations.NullMarked;
