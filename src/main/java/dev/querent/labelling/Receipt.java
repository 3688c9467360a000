package dev.querent.labelling;

/**
 * What became of a batch of answers.
 *
 * @param duplicates answers that were stored already
 */
public record Receipt(int accepted, int duplicates) {}
