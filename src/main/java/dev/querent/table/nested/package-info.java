/** Flattens the nested records of JSON and Parquet into columns. */
@NullMarked
package dev.querent.table.nested;

import org.jspecify.annotations.NullMarked;
