package dev.querent.study.amendment;

import dev.querent.problem.Problem;
import dev.querent.stats.spec.Amendment;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyQueue;
import dev.querent.study.StudyRounds;
import org.springframework.stereotype.Service;

/**
 * Lowers a budget into the open round. A round is a queue by rising keys, so its first items are a priority sample too,
 * whose threshold is the next key.
 */
@Service
public class BudgetCuts {
    private final StudyQueue queue;
    private final StudyRounds rounds;
    private final StudyProgress progress;

    BudgetCuts(StudyQueue queue, StudyRounds rounds, StudyProgress progress) {
        this.queue = queue;
        this.rounds = rounds;
        this.progress = progress;
    }

    /** The caller holds the study's lock, and amends it. */
    public Progress cut(Study study, Progress before, int budget) {
        int start = before.drawn() - before.roundSize();
        int forNewItems = study.design().growth().stream()
                .filter(added -> added.afterRound() == before.rounds() - 1)
                .mapToInt(Amendment::answersNeeded)
                .max()
                .orElse(0);
        int least = Math.max(queue.issuedUpTo(study), Math.min(before.drawn(), start + forNewItems));
        if (budget < least) {
            throw Problem.invalid(
                    "budget",
                    "cannot go below " + least
                            + ", as so many items have been issued or are needed to sample new ones; to stop asking, pause the study");
        }
        rounds.cut(study, before, budget);
        queue.dropFrom(study, budget);
        return progress.cut(study, before, budget);
    }
}
