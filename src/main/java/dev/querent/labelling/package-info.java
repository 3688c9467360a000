/** Queries, leases and answers. */
@NullMarked
package dev.querent.labelling;

import org.jspecify.annotations.NullMarked;
