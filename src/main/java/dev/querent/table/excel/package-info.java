/** Reads .xlsx workbooks. */
@NullMarked
package dev.querent.table.excel;

import org.jspecify.annotations.NullMarked;
