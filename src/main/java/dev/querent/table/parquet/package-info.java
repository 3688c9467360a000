/** Reads Parquet files. */
@NullMarked
package dev.querent.table.parquet;

import org.jspecify.annotations.NullMarked;
