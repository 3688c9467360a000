/** Bytes to rows and back: CSV, JSON, workbooks and Parquet in any usual encoding, within stated limits. */
@NullMarked
package dev.querent.table;

import org.jspecify.annotations.NullMarked;
