/** Hands out items, as leases and as sheets. */
@NullMarked
package dev.querent.labelling.queue;

import org.jspecify.annotations.NullMarked;
