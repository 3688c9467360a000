package dev.querent.judging;

/** Published inside the transaction in which a judge stores its column. */
public record JudgeEnded(long poolKey, String column) {}
