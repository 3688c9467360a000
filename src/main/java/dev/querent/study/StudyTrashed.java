package dev.querent.study;

/** Published inside the transaction that moves a study to the trash. Whatever acts for it outside must end. */
public record StudyTrashed(Study study) {}
