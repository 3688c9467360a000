/** Tokens and roles. */
@NullMarked
package dev.querent.access;

import org.jspecify.annotations.NullMarked;
