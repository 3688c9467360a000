package dev.querent.integration.exports;

/** The platforms whose export files are read as labels. */
public enum ExportFormat {
    LABEL_STUDIO,
    ARGILLA,
    PRODIGY
}
