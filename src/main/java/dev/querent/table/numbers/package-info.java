/** Learns whether a column holds numbers, and how they are written. */
@NullMarked
package dev.querent.table.numbers;

import org.jspecify.annotations.NullMarked;
