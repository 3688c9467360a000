package dev.querent.stats.policy;

import dev.querent.stats.Answers;
import dev.querent.stats.Draws;
import dev.querent.stats.Frame;
import dev.querent.stats.PastRounds;
import dev.querent.stats.Policy;
import dev.querent.stats.Step;
import dev.querent.stats.StudyDesign;
import dev.querent.stats.Vectors;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.sampling.Sampler;
import dev.querent.stats.sampling.Scores;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Plans the rounds of studies that differ only in their seeds and budgets. Threads may share it. */
public final class RoundPlanner {
    private final StudyData data;
    private final Once<List<Goal>> goals;

    public RoundPlanner(StudyDesign design, Frame pool, @Nullable Frame history) {
        data = new StudyData(design, pool, history);
        goals = new Once<>(() -> design.steering().stream().<Goal>map(spec -> new StatisticGoal(data, spec)).toList());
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
        int target = new Schedule(design, data.headStart() >= Schedule.LEAST_FIRST_ROUND).next(draws, budget, OptionalInt.empty());
        Scores scores = new Scorer(data).next(past, lesson);
        Sampler sampler = new Sampler(design.policy().sampling(), data.idHashes, design.seed(), data.known);
        return new Step.Draw(sampler.draw(past, scores, target, budget), scores.values(), refit);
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
