/** The way from a table to a pool's items, their columns' profiles and a frame. */
@NullMarked
package dev.querent.definition.items;

import org.jspecify.annotations.NullMarked;
