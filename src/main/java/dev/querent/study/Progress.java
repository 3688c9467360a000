package dev.querent.study;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a study stands. Counts are of items, however many annotators answer each.
 *
 * @param refitOnly whether the planning under way only fits the models again, and draws nothing
 * @param finished whether the last refit, or the stop, was made with the labels as they stand
 * @param target the share of the budget that the rounds so far aimed at
 * @param roundOpen items of the last round that still need an answer
 * @param step one for each round, stop and refit that the planner has stored, and for each amendment
 * @param fitted how many items had been drawn when the models were last fitted
 * @param revisions counts the changes to labels that the planner may have used
 * @param revisionsSeen that count, as its last result saw it
 * @param sampleVersion the version at which an estimate's inputs last changed
 */
public record Progress(
        int budget,
        boolean paused,
        @Nullable Instant planningSince,
        boolean refitOnly,
        @Nullable String error,
        @Nullable String stopReason,
        boolean stopIgnored,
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
        int fitted,
        long revisions,
        long revisionsSeen,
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
        // A stop on labels that have been changed is in doubt until it is judged again.
        if (stopped() && !(planning() && stale())) {
            return StudyState.STOPPED;
        }
        return paused ? StudyState.PAUSED : planning() && !refitOnly ? StudyState.PREPARING : StudyState.COLLECTING;
    }

    /** Issued items with no answer yet, leased or not. */
    public int pending() {
        return issued - labelled - skipped;
    }

    /** Whether the models are being fitted to the last label or to a changed one, which will move the estimate. */
    public boolean finishing() {
        return planning() && (refitOnly || stopped() || state() == StudyState.COMPLETE);
    }

    boolean planning() {
        return planningSince != null;
    }

    boolean stopped() {
        return stopReason != null;
    }

    boolean allDrawn() {
        return target >= budget;
    }

    boolean allAnswered() {
        return labelled + skipped == drawn;
    }

    /** A round, the last refit, or a new judgement of the stop. */
    boolean needsStep() {
        return idle() && (stopped() ? !finished : allDrawn() ? allAnswered() && !finished : roundOpen == 0);
    }

    boolean needsRefit() {
        return !planning() && error == null && stale();
    }

    boolean mayPlanEarly(boolean waitsForLabels) {
        return idle()
                && !stopped()
                && !allDrawn()
                && (!waitsForLabels || roundSize - roundOpen >= ENOUGH_OF_A_ROUND * roundSize);
    }

    /** Whether a change to the label at this position of the queue may undo what the planner has made, or is making. */
    boolean restsOn(int position) {
        return position < fitted || (position < drawn && (planning() || stopped()));
    }

    /** Whether a result that was worked out for {@code seen} is still the one that is wanted. */
    boolean asksTheSameAs(Progress seen) {
        return planning()
                && step == seen.step
                && budget == seen.budget
                && refitOnly == seen.refitOnly
                && stopIgnored == seen.stopIgnored;
    }

    private boolean stale() {
        return revisions > revisionsSeen && (fitted > 0 || stopped());
    }

    /** A mere refit gives way to a step, which refits too. */
    private boolean idle() {
        return (!planning() || refitOnly) && error == null;
    }
}
