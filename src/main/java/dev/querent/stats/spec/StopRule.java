package dev.querent.stats.spec;

import org.jspecify.annotations.Nullable;

/**
 * Ends a study before its budget, on the interval of its first statistic.
 *
 * @param width stop when the interval is no wider than this
 * @param excludes stop when the anytime interval leaves out this value
 */
public record StopRule(@Nullable Double width, @Nullable Double excludes, double level, EstimateOptions.Scope scope) {}
