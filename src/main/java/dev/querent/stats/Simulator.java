package dev.querent.stats;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.policy.RoundPlanner;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs whole studies in memory on a pool whose labels are known, with the planner of live studies. Threads may share it. */
public final class Simulator {
    /**
     * A study that has ended.
     *
     * @param design the study's, with its seed and budget
     * @param stopped whether its stop rule ended it
     */
    public record Trial(StudyDesign design, PastRounds past, List<Answers> byQuestion, boolean stopped) {
        public Draws draws() {
            return past.draws();
        }

        /** Those that the first statistic is about. */
        public Answers answers() {
            return ResponseVariable.of(design, design.statistics().get(0)).answers(byQuestion::get);
        }
    }

    private final StudyDesign design;
    private final double[][] labels;
    private final RoundPlanner planner;

    /** {@code labels} holds every item's coded label, for each question. */
    public Simulator(StudyDesign design, Frame pool, @Nullable Frame history, double[]... labels) {
        this.design = design;
        this.labels = labels;
        List<ResponseVariable> all = ResponseVariable.all(design);
        planner = new RoundPlanner(
                design,
                all.stream()
                        .filter(response -> response.equals(all.get(0)) || response.weight(design) > 0)
                        .toList(),
                pool,
                history);
    }

    public Trial run(long seed, int budget) {
        return run(seed, budget, true, row -> false);
    }

    /** A study in which some answers are skips.
     *
     * @param lastRefit without it, a trial is as a live study is just before its last planning step
     * @param skips the rows that get no label
     */
    public Trial run(long seed, int budget, boolean lastRefit, IntPredicate skips) {
        return run(design.with(seed, budget), lastRefit, skips);
    }

    /** The same for its design with any seed, first budget and limit on the cost. */
    public Trial run(StudyDesign study, boolean lastRefit, IntPredicate skips) {
        int budget = study.firstBudget();
        RoundLog log = new RoundLog(labels[0].length);
        while (true) {
            List<Answers> answers = Arrays.stream(labels)
                    .map(all -> answers(all, log.draws().rows(), skips))
                    .toList();
            Step step = !lastRefit && RoundPlanner.allDrawn(log.draws(), budget)
                    ? new Step.Finish(Vectors.NONE)
                    : planner.next(study, log, answers, budget);
            log.record(step);
            if (!(step instanceof Step.Draw draw)) {
                return new Trial(study, log, answers, step instanceof Step.Stop);
            }
            budget = draw.budget();
        }
    }

    private static Answers answers(double[] labels, int[] rows, IntPredicate skips) {
        Answers answers = Answers.complete(Column.gather(labels, rows));
        IntStream.range(0, rows.length)
                .filter(position -> skips.test(rows[position]))
                .forEach(position -> {
                    answers.labels()[position] = Double.NaN;
                    answers.skipped()[position] = true;
                });
        return answers;
    }
}
