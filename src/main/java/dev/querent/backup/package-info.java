/** The whole database as one file, and back, for any PostgreSQL that the service runs on. */
@NullMarked
package dev.querent.backup;

import org.jspecify.annotations.NullMarked;
