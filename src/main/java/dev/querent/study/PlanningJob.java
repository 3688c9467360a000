package dev.querent.study;

import dev.querent.platform.Failures;
import dev.querent.platform.HeapBudget;
import dev.querent.platform.JobHandler;
import dev.querent.stats.Planner;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Step;
import java.util.Arrays;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Asks the planner for a study's next step and stores it, unless the study has moved on meanwhile. */
@Component
class PlanningJob implements JobHandler {
    static final String KIND = "plan";

    private final Studies studies;
    private final StudyProgress progress;
    private final StudyRounds rounds;
    private final StudyFrames frames;
    private final StudyQueue queue;
    private final HeapBudget heap;
    private final TransactionTemplate transactions;

    PlanningJob(
            Studies studies,
            StudyProgress progress,
            StudyRounds rounds,
            StudyFrames frames,
            StudyQueue queue,
            HeapBudget heap,
            TransactionTemplate transactions) {
        this.studies = studies;
        this.progress = progress;
        this.rounds = rounds;
        this.frames = frames;
        this.queue = queue;
        this.heap = heap;
        this.transactions = transactions;
    }

    @Override
    public String kind() {
        return KIND;
    }

    /** Two, so that one large pool does not hold up every small study. */
    @Override
    public int threads() {
        return 2;
    }

    @Override
    public void run(String subject) {
        studies.whileItExists(Long.parseLong(subject), study -> {
            try {
                heap.run(study.pool().size(), () -> planWhileWanted(study));
            } catch (InvalidDesignException refusal) {
                fail(study, refusal.field() + ": " + refusal.getMessage());
            }
        });
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        studies.whileItExists(
                Long.parseLong(subject),
                study -> fail(
                        study,
                        "The next round could not be planned. " + Failures.hint(failure)
                                + " Every label is kept; PATCH the study with {} to try again."));
    }

    private void planWhileWanted(Study study) {
        for (Progress seen = progress.read(study); seen.planning(); seen = progress.read(study)) {
            plan(study, seen);
        }
    }

    private void plan(Study study, Progress seen) {
        Answers answers = queue.answers(study, seen.drawn());
        Step step = Planner.next(
                study.design(),
                frames.pool(study),
                frames.history(study),
                rounds.past(study, seen),
                answers,
                seen.budget());
        transactions.executeWithoutResult(transaction -> {
            Progress now = progress.lock(study);
            if (now.planning() && now.step() == seen.step() && now.budget() == seen.budget()) {
                store(study, now, step);
            }
        });
    }

    private void store(Study study, Progress before, Step step) {
        rounds.store(study, before, step);
        if (step instanceof Step.Draw draw) {
            int[] rows = draw.draws().rows();
            queue.add(
                    study, before.rounds() + 1, before.drawn(), Arrays.copyOfRange(rows, before.drawn(), rows.length));
        }
        progress.recordStep(study, before, step);
    }

    private void fail(Study study, String error) {
        transactions.executeWithoutResult(transaction -> {
            if (progress.lock(study).planning()) {
                progress.fail(study, error);
            }
        });
    }
}
