package dev.querent.definition;

import jakarta.validation.constraints.NotNull;

/** An earlier, labelled pool. It trains the models and never enters an estimate. */
public record History(@NotNull String pool, @NotNull String labelColumn) {}
