package dev.querent.study;

public enum StudyState {
    PREPARING,
    COLLECTING,
    PAUSED,
    COMPLETE,
    STOPPED,
    FAILED
}
