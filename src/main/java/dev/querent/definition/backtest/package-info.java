/** A backtest's request, its checks and its trials. */
@NullMarked
package dev.querent.definition.backtest;

import org.jspecify.annotations.NullMarked;
