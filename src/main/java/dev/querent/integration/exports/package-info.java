/** Takes answers from the files that annotation tools export. */
@NullMarked
package dev.querent.integration.exports;

import org.jspecify.annotations.NullMarked;
