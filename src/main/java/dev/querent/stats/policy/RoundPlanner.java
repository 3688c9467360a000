package dev.querent.stats.policy;

import dev.querent.stats.Rankings;
import dev.querent.stats.Summary;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Sampler;
import dev.querent.stats.design.Scores;
import dev.querent.stats.design.Step;
import dev.querent.stats.estimator.Target;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.ranking.RankingPool;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans the rounds of studies that differ only in their seeds and budgets. Threads may share it. */
public final class RoundPlanner {
    private final StudyData data;
    private final Once<List<Goal>> goals;
    private final Once<Summarizer> summarizer;

    @FunctionalInterface
    private interface Summarizer {
        Summary summarize(Draws draws, Answers answers, Vectors refit);
    }

    public RoundPlanner(StudyDesign design, Frame pool, @Nullable Frame history) {
        data = new StudyData(design, pool, history);
        goals = new Once<>(() -> design.steering().stream()
                .<Goal>map(spec -> Rankings.isRanking(spec)
                        ? new RankingGoal(data, spec)
                        : FixedPointGoal.ifNeeded(data, spec, new StatisticGoal(data, spec)))
                .toList());
        summarizer = new Once<>(() -> summarizer(design, pool));
    }

    /** Whether a study's rounds have reached its budget. */
    public static boolean allDrawn(Draws draws, int budget) {
        return Schedule.lastTarget(draws) >= budget;
    }

    /** {@code design} is the one that this planner was made for, with any seed and first budget. */
    public Step next(StudyDesign design, PastRounds past, Answers answers, int budget) {
        Draws draws = past.draws();
        boolean finished = allDrawn(draws, budget);
        Once<Optional<Lesson>> lesson = new Once<>(() -> Training.of(data, draws, answers)
                .map(training -> new Lesson(data, goals.get(), training, effort(finished))));
        Vectors refit = refits(finished) ? lesson.get().map(Lesson::refit).orElse(Vectors.NONE) : Vectors.NONE;
        if (finished) {
            return new Step.Finish(refit);
        }
        StopRule rule = design.stop();
        Stopping stopping = rule == null || draws.size() == 0
                ? Stopping.GO_ON
                : Stopping.judge(
                        design,
                        rule,
                        summarizer
                                .get()
                                .summarize(draws, answers, refit.byName().isEmpty() ? past.refit() : refit),
                        draws,
                        answers);
        String reason = stopping.reason();
        if (reason != null) {
            return new Step.Stop(reason, refit);
        }
        int target = new Schedule(design, data.headStart() >= Schedule.LEAST_FIRST_ROUND)
                .next(draws, budget, stopping.needed());
        Scores scores = new Scorer(data).next(past, lesson);
        Sampler sampler = new Sampler(design.policy().sampling(), data.idHashes, design.seed(), data.known);
        return new Step.Draw(sampler.draw(past, scores, target, budget), scores.values(), refit);
    }

    private static Summarizer summarizer(StudyDesign design, Frame pool) {
        StatisticSpec spec = design.statistics().get(0);
        if (Rankings.isRanking(spec)) {
            RankingPool ranking = new RankingPool(design, spec, pool);
            return (draws, answers, refit) -> ranking.fit(
                            draws, answers, refit, Set.of(EstimateOptions.Estimator.CALIBRATED_AIPW))
                    .toSummary();
        }
        Target target = Target.of(design, spec, pool);
        return (draws, answers, refit) -> target.summarizeOnce(draws, refit, null);
    }

    /** The adaptive policy refits before each round. With features, the others do so when an estimate depends on it. */
    private boolean refits(boolean finished) {
        return data.design.policy().type() == Policy.Type.ADAPTIVE
                || (data.hasFeatures() && (finished || data.design.stop() != null || data.predictions() == null));
    }

    /** Only the last refit enters the final estimate, so it alone is worth many trees. */
    private Effort effort(boolean finished) {
        return !data.usesTrees() ? Effort.LINEAR : finished ? Effort.THOROUGH : Effort.QUICK;
    }
}
