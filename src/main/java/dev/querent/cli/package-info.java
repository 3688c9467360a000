/** The commands that answer from a file, with no server and no database. */
@NullMarked
package dev.querent.cli;

import org.jspecify.annotations.NullMarked;
