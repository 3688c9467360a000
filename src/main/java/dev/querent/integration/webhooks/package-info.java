/** Tells other systems what has happened to a study. */
@NullMarked
package dev.querent.integration.webhooks;

import org.jspecify.annotations.NullMarked;
