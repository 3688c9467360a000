/** Asks a language model about each item, through an OpenAI-compatible endpoint. The service and the command line share it. */
@NullMarked
package dev.querent.judge;

import org.jspecify.annotations.NullMarked;
