/** Keeps deleted studies and pools for a while, and brings them back. */
@NullMarked
package dev.querent.study.trash;

import org.jspecify.annotations.NullMarked;
