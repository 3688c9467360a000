package dev.querent.study;

/** Published inside the transaction that makes it true, while the study's progress is locked. */
public sealed interface StudyEvent {
    Study study();

    record RoundOpened(Study study, int round, int size) implements StudyEvent {}

    /** The budget is all answered. It can happen again after a raised budget or a withdrawn answer. */
    record Completed(Study study) implements StudyEvent {}

    record Stopped(Study study, String reason) implements StudyEvent {}
}
