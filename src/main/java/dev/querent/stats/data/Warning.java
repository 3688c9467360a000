package dev.querent.stats.data;

/** Something that the reader of a result should know, with a stable snake_case code. */
public record Warning(String code, String message) {}
