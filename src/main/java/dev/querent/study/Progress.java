package dev.querent.study;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a study stands. Counts are of items, however many annotators answer each.
 *
 * @param finished whether the models have been fitted to the last label
 * @param target the share of the budget that the rounds so far aimed at
 * @param roundOpen items of the last round that still need an answer
 * @param step how many results the planner has stored: one for each round, and one for each refit after the last
 * @param sampleVersion the version at which an estimate's inputs last changed
 */
public record Progress(
        int budget,
        boolean paused,
        @Nullable Instant planningSince,
        @Nullable String error,
        @Nullable String stopReason,
        boolean finished,
        int rounds,
        int target,
        int drawn,
        int roundSize,
        int roundOpen,
        int issued,
        int labelled,
        int skipped,
        int step,
        int refitStep,
        long version,
        long sampleVersion) {

    /** One absent annotator must not stall the rest. */
    private static final double ENOUGH_OF_A_ROUND = 0.8;

    public StudyState state() {
        if (error != null) {
            return StudyState.FAILED;
        }
        if (allDrawn() && allAnswered()) {
            return StudyState.COMPLETE;
        }
        if (stopReason != null) {
            return StudyState.STOPPED;
        }
        return paused ? StudyState.PAUSED : planning() ? StudyState.PREPARING : StudyState.COLLECTING;
    }

    /** Issued items with no answer yet, leased or not. */
    public int pending() {
        return issued - labelled - skipped;
    }

    /** Whether the last label is in and the models are being fitted to it, which will move the estimate. */
    public boolean finishing() {
        return planning() && state() == StudyState.COMPLETE;
    }

    boolean planning() {
        return planningSince != null;
    }

    boolean allDrawn() {
        return target >= budget;
    }

    boolean allAnswered() {
        return labelled + skipped == drawn;
    }

    boolean needsPlanning() {
        return idle() && (allDrawn() ? allAnswered() && !finished : roundOpen == 0);
    }

    boolean mayPlanEarly(boolean waitsForLabels) {
        return idle() && !allDrawn() && (!waitsForLabels || roundSize - roundOpen >= ENOUGH_OF_A_ROUND * roundSize);
    }

    private boolean idle() {
        return !planning() && error == null && stopReason == null;
    }
}
