/** Kernels that users write, in the arithmetic part of the Common Expression Language (CEL). */
@NullMarked
package dev.querent.stats.expression;

import org.jspecify.annotations.NullMarked;
