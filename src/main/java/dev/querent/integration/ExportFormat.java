package dev.querent.integration;

/** The platforms whose export files are read as labels. */
public enum ExportFormat {
    LABEL_STUDIO,
    ARGILLA,
    PRODIGY
}
