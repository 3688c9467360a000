/** Learns labels from free text, and gives the other learners what it finds as one more signal. */
@NullMarked
package dev.querent.stats.text;

import org.jspecify.annotations.NullMarked;
