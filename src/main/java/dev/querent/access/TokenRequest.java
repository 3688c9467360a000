package dev.querent.access;

import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/**
 * @param study needed for an annotator and a viewer
 * @param name needed for an annotator, whose answers carry it
 */
record TokenRequest(
        @NotNull Role role,
        @Nullable String study,
        @Size(min = 1, max = 200) @Nullable String name) {}
