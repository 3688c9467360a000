package dev.querent.definition.items;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of a pool.
 *
 * @param row its position in upload order, from 0
 * @param data every column, in order: a number, a string, or null for a missing value
 */
public record Item(int row, String id, Map<String, @Nullable Object> data) {}
