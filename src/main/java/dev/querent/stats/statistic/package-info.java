/** The catalogue. Each statistic is a function of one or more U-statistics, in a file of its own. */
@NullMarked
package dev.querent.stats.statistic;

import org.jspecify.annotations.NullMarked;
