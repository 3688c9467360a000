package dev.querent.stats;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.FirstRows;
import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.policy.RoundPlanner;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.Amendment;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;

/** Runs a study in memory to its first budget, amends it, and runs it on to its second. */
public record Growing(StudyDesign design, Frame pool, double[] labels, int oldSize, String newPrediction) {
    /** A study that has ended. Its answers are all in. */
    public record Run(StudyDesign design, PoolSummary summary, Draws draws, Answers answers) {
        /** With the first so many answers. */
        public Estimate estimate(int answered, EstimateOptions options) {
            double[] some = answers.labels().clone();
            Arrays.fill(some, Math.min(answered, some.length), some.length, Double.NaN);
            return Estimates.estimate(
                    design, design.statistics().get(0), summary, draws, Answers.complete(some), options);
        }
    }

    public Run run(long seed, int firstBudget, int budget) {
        var log = new RoundLog(oldSize);
        StudyDesign first = design.with(seed, firstBudget);
        finish(first, FirstRows.of(pool, oldSize), log, firstBudget);
        var amendment = new Amendment(
                "",
                log.draws().rounds().size(),
                "",
                oldSize,
                pool.size(),
                Amendment.answersNeeded(firstBudget, oldSize, pool.size()),
                null);
        StudyDesign amended = first.amended(
                List.of(first.asked().get(0).predictedBy(newPrediction, List.of())),
                first.policy(),
                List.of(amendment));
        finish(amended, pool, log, budget);
        return new Run(
                amended,
                Estimates.summarize(amended, amended.statistics().get(0), null, pool, log),
                log.draws(),
                answers(log));
    }

    private void finish(StudyDesign study, Frame frame, RoundLog log, int budget) {
        var planner = new RoundPlanner(study, ResponseVariable.all(study), frame, null);
        Step step;
        do {
            step = planner.next(study, log, List.of(answers(log)), budget);
            log.record(step);
        } while (step instanceof Step.Draw);
    }

    private Answers answers(RoundLog log) {
        return Answers.complete(Column.gather(labels, log.draws().rows()));
    }
}
