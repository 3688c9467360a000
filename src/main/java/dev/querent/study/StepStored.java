package dev.querent.study;

/** Published inside the transaction that stores a round or a refit, after which summaries of the pool are out of date. */
public record StepStored(Study study) {}
