package dev.querent.study;

import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Step;

/** The way from a study to its annotators and back. */
public interface StudyQueue {
    /** Queues a new round's items, from a position on. */
    void add(Study study, int round, int firstPosition, Step.Draw draw);

    /** The cost of the items that have been issued. */
    double spent(Study study);

    /** Changes whenever a label does. */
    String digest(Study study);

    /** The answers to a question, by its place, at the first {@code drawn} positions. */
    Answers answers(Study study, int question, int drawn);

    /** Whether anyone has ever answered, even if that was taken back. */
    boolean hasAnswers(Study study);

    /** Ends every lease. The caller holds the study's lock. */
    void releaseAll(Study study);

    /** How many items have this annotator's answer. */
    int answeredBy(Study study, String annotator);

    /** The position after the furthest item that has ever been issued. */
    int issuedUpTo(Study study);

    /** Takes items that were never issued off the end of the queue. The caller holds the study's lock. */
    void dropFrom(Study study, int position);
}
