/** Pools: tables of items that know nothing of labels, so that many studies can share one. */
@NullMarked
package dev.querent.pool;

import org.jspecify.annotations.NullMarked;
