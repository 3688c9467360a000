package dev.querent.study;

/** Published inside the transaction that amends the study, while its progress is locked. */
public record LabelsPerItemLowered(Study before, Study now) {}
