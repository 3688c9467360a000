/** Tells other systems what has happened to a study. */
@NullMarked
package dev.querent.webhooks;

import org.jspecify.annotations.NullMarked;
