/** Writes CSV and .xlsx, so that no cell is taken for a formula. */
@NullMarked
package dev.querent.table.sheet;

import org.jspecify.annotations.NullMarked;
