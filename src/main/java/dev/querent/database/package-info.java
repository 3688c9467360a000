/** The embedded PostgreSQL, the connections to it, and the sharing of reads and writes. */
@NullMarked
package dev.querent.database;

import org.jspecify.annotations.NullMarked;
