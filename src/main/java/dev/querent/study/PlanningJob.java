package dev.querent.study;

import dev.querent.jobs.HeapBudget;
import dev.querent.jobs.JobFailures;
import dev.querent.jobs.JobHandler;
import dev.querent.stats.Planner;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.design.Step;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Asks the planner for a study's next step and stores it, unless the study has moved on meanwhile. */
@Component
class PlanningJob implements JobHandler {
    static final String KIND = "plan";

    private static final Logger log = LoggerFactory.getLogger(PlanningJob.class);

    private final Studies studies;
    private final StudyProgress progress;
    private final StudyRounds rounds;
    private final StudyFrames frames;
    private final HistoryStudies history;
    private final StudyQueue queue;
    private final HeapBudget heap;
    private final TransactionTemplate transactions;

    PlanningJob(
            Studies studies,
            StudyProgress progress,
            StudyRounds rounds,
            StudyFrames frames,
            HistoryStudies history,
            StudyQueue queue,
            HeapBudget heap,
            TransactionTemplate transactions) {
        this.studies = studies;
        this.progress = progress;
        this.rounds = rounds;
        this.frames = frames;
        this.history = history;
        this.queue = queue;
        this.heap = heap;
        this.transactions = transactions;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public int threads() {
        return 2;
    }

    @Override
    public boolean isSmall(String subject) {
        return studies.find(Long.parseLong(subject)).map(StudySize::isSmall).orElse(true);
    }

    @Override
    public void run(String subject) {
        studies.whileItExists(Long.parseLong(subject), study -> {
            try {
                heap.take(StudySize.bytes(study, progress.read(study).budget()), () -> planWhileWanted(study));
            } catch (InvalidDesignException refusal) {
                log.warn(
                        "The plan job for study {} was refused for its {}; the study's status has the reason",
                        study.id(),
                        refusal.field());
                fail(study, String.valueOf(refusal.getMessage()));
            }
        });
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        studies.whileItExists(Long.parseLong(subject), study -> fail(study, JobFailures.hint(failure)));
    }

    private void planWhileWanted(Study study) {
        for (Progress seen = progress.read(study); seen.planning(); seen = progress.read(study)) {
            // Read after the progress, so that an amendment in between outdates the result.
            plan(studies.current(study), seen);
        }
    }

    private void plan(Study study, Progress seen) {
        Frame pool = frames.pool(study);
        HistoryStudies.Training training =
                history.training(study, seen.stopIgnored() ? study.design().withoutStop() : study.design());
        Step step = Planner.next(
                training.design(),
                pool,
                training.history(),
                rounds.past(study, seen),
                IntStream.range(0, study.prompts().size())
                        .mapToObj(question -> queue.answers(study, question, seen.drawn()))
                        .toList(),
                // With nothing left to draw, the planner only refits.
                seen.refitOnly() ? seen.target() : seen.budget());
        transactions.executeWithoutResult(transaction -> {
            Progress now = progress.lock(study);
            if (now.asksTheSameAs(seen)) {
                // A stop that no longer holds leaves the study where it was: a round that is open again comes first.
                boolean resumes = step instanceof Step.Draw && now.stopped() && now.roundOpen() > 0;
                store(study, seen, now, resumes ? new Step.Finish(step.refit()) : step);
            }
        });
    }

    private void store(Study study, Progress seen, Progress before, Step step) {
        rounds.store(study, before, step);
        if (step instanceof Step.Draw draw) {
            queue.add(study, before.rounds() + 1, before.drawn(), draw);
        }
        progress.recordStep(study, seen, before, step);
    }

    private void fail(Study study, String cause) {
        transactions.executeWithoutResult(transaction -> {
            if (progress.lock(study).planning()) {
                progress.fail(study, "The next round could not be planned. " + cause + " Every label is kept.");
            }
        });
    }
}
