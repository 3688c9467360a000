package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.policy.RoundPlanner;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs whole studies in memory on a pool whose labels are known, with the planner of live studies. Threads may share it. */
public final class Simulator {
    /**
     * A study that has ended.
     *
     * @param design the study's, with its seed and budget
     * @param stopped whether its stop rule ended it
     */
    public record Trial(StudyDesign design, Draws draws, Answers answers, Vectors refit, boolean stopped) {
        public PastRounds past() {
            return PastRounds.of(draws, refit);
        }
    }

    private final StudyDesign design;
    private final double[] labels;
    private final RoundPlanner planner;

    /** {@code labels} holds every item's coded label. */
    public Simulator(StudyDesign design, Frame pool, @Nullable Frame history, double[] labels) {
        this.design = design;
        this.labels = labels;
        planner = new RoundPlanner(design, pool, history);
    }

    public Trial run(long seed, int budget) {
        return run(seed, budget, true);
    }

    /** Without the {@code lastRefit}, a trial is as a live study is just before its last planning step. */
    public Trial run(long seed, int budget, boolean lastRefit) {
        StudyDesign study = design.with(seed, budget);
        RoundLog log = new RoundLog(labels.length);
        while (true) {
            Answers answers = Answers.complete(Arrays.stream(log.draws().rows())
                    .mapToDouble(row -> labels[row])
                    .toArray());
            Step step = !lastRefit && RoundPlanner.allDrawn(log.draws(), budget)
                    ? new Step.Finish(Vectors.NONE)
                    : planner.next(study, log, answers, budget);
            log.record(step);
            if (!(step instanceof Step.Draw)) {
                return new Trial(study, log.draws(), answers, log.refit(), step instanceof Step.Stop);
            }
        }
    }
}
