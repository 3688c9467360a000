package dev.querent.labelling;

/** What one entry in a study's record of answers does. */
public enum AnswerKind {
    /** An annotator's label. A later one by the same annotator is a correction. */
    LABEL,
    SKIP,
    /** Takes an annotator's answer back. */
    WITHDRAW,
    /** An admin's label, or with no value a skip, which stands whatever the annotators say. */
    OVERRULE,
    /** Ends an overrule. */
    LIFT
}
