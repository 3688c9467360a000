package dev.querent.labelling.queue;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An item to be labelled.
 *
 * @param data the study's display columns
 */
public record Query(String itemId, Map<String, @Nullable Object> data, Instant expiresAt) {}
