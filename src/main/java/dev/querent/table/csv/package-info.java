/** Reads delimited text. */
@NullMarked
package dev.querent.table.csv;

import org.jspecify.annotations.NullMarked;
