/** Monitors: the same study of one batch of items after another, with a trend and alarms. */
@NullMarked
package dev.querent.monitor;

import org.jspecify.annotations.NullMarked;
