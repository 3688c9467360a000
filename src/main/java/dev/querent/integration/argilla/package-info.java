/** The API, webhook and exports of Argilla 2. */
@NullMarked
package dev.querent.integration.argilla;

import org.jspecify.annotations.NullMarked;
