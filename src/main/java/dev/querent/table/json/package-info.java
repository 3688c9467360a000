/** Reads JSON and JSON Lines, in the layouts that tools write. */
@NullMarked
package dev.querent.table.json;

import org.jspecify.annotations.NullMarked;
