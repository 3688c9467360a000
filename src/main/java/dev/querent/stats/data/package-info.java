/** Columns, label scales and the other plain values that the rest of {@code stats} works on. */
@NullMarked
package dev.querent.stats.data;

import org.jspecify.annotations.NullMarked;
