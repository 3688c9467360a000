package dev.querent.access;

public enum Role {
    ADMIN,
    /** Reads the task, claims and answers, in one study and under one name. */
    ANNOTATOR,
    /** Reads one study's definition, status and estimates. */
    VIEWER
}
