/** Repeats whole studies in memory on a pool that has its labels, to show what each method would give. */
@NullMarked
package dev.querent.backtest;

import org.jspecify.annotations.NullMarked;
