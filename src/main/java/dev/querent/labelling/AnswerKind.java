package dev.querent.labelling;

/** What one entry in a study's record of answers does. */
public enum AnswerKind {
    /** An annotator's label. A later one by the same annotator is a correction. */
    LABEL,
    SKIP,
    /** Takes an annotator's answer back. */
    WITHDRAW,
    /** The same, but where the item had all of its answers, the others' stand as its label. */
    DISCARD,
    /** Gives an answer that was taken back its old place. */
    RESTORE,
    /** An admin's label, or with no value a skip, which stands whatever the annotators say. */
    OVERRULE,
    /** Ends an overrule. */
    LIFT
}
