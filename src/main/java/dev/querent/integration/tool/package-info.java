/** What an annotation tool must offer to be linked. */
@NullMarked
package dev.querent.integration.tool;

import org.jspecify.annotations.NullMarked;
