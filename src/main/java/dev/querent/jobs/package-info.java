/** The queue of background work, which is kept in the database. */
@NullMarked
package dev.querent.jobs;

import org.jspecify.annotations.NullMarked;
