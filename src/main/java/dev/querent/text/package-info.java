/** What a cell's text stands for: a number, a missing value, a failure, or a decorated prediction. Pure functions. */
@NullMarked
package dev.querent.text;

import org.jspecify.annotations.NullMarked;
