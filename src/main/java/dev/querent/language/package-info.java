/** Turns free text into numbers: hashed words in any script, and an embedding for English. */
@NullMarked
package dev.querent.language;

import org.jspecify.annotations.NullMarked;
