package dev.querent.access;

public enum Role {
    ADMIN,
    /** Reads the task, claims and answers, under one name. */
    ANNOTATOR,
    /** Reads definitions, status and estimates. */
    VIEWER,
    /** In one monitor: does what the other two do, adds batches and invites annotators. It deletes nothing. */
    EDITOR
}
