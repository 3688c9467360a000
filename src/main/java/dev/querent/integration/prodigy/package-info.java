/** Prodigy's export. */
@NullMarked
package dev.querent.integration.prodigy;

import org.jspecify.annotations.NullMarked;
