/** A study's definition, its progress, and the planning and storing of its rounds. */
@NullMarked
package dev.querent.study;

import org.jspecify.annotations.NullMarked;
