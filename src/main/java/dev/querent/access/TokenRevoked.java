package dev.querent.access;

/** Published once an annotator has lost the last token that it had for a study. */
public record TokenRevoked(String study, String annotator) {}
