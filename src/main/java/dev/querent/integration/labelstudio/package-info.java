/** Label Studio's API, webhook and exports. */
@NullMarked
package dev.querent.integration.labelstudio;

import org.jspecify.annotations.NullMarked;
