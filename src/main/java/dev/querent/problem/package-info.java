/** Refusals, as the service and the command line both give them. No framework is used. */
@NullMarked
package dev.querent.problem;

import org.jspecify.annotations.NullMarked;
