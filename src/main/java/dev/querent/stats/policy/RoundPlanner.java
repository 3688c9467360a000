package dev.querent.stats.policy;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Refit;
import dev.querent.stats.design.Sampler;
import dev.querent.stats.design.Scores;
import dev.querent.stats.design.Step;
import dev.querent.stats.inference.PoolSummarizer;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans the rounds of studies that differ only in their seeds and budgets. Threads may share it. */
public final class RoundPlanner {
    private final StudyData data;
    private final Once<List<Steering>> goals;
    private final Once<PoolSummarizer> summarizer;

    public RoundPlanner(StudyDesign design, Frame pool, @Nullable Frame history) {
        data = new StudyData(design, pool, history);
        goals = new Once<>(() ->
                design.steering().stream().map(spec -> new Steering(data, spec)).toList());
        summarizer =
                new Once<>(() -> new PoolSummarizer(design, design.statistics().get(0), null, pool, false));
    }

    /** Whether a study's rounds have reached its budget. */
    public static boolean allDrawn(Draws draws, int budget) {
        return Schedule.lastTarget(draws) >= budget;
    }

    /** {@code design} is the one that this planner was made for, with any seed and first budget. */
    public Step next(StudyDesign design, PastRounds past, Answers answers, int budget) {
        Draws draws = past.draws();
        boolean finished = allDrawn(draws, budget);
        Fallbacks models = new Fallbacks(
                effort(finished),
                effort -> Training.of(data, draws, answers)
                        .map(training -> new NuisanceFit(data, goals.get(), training, effort, Math.max(1, budget))));
        Vectors refit = refit(models, finished);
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
                                .summarize(past, new Refit(refit.byName().isEmpty() ? past.refit() : refit)),
                        draws,
                        answers);
        String reason = stopping.reason();
        if (reason != null) {
            return new Step.Stop(reason, refit);
        }
        int target = new Schedule(design, data.headStart() >= Schedule.LEAST_FIRST_ROUND)
                .next(draws, budget, stopping.needed());
        Fallbacks.Outcome<Scores> scored = models.attempt(nuisance -> new Scorer(data).next(past, nuisance));
        Scores scores = scored.simpler() ? scored.result().with(Scores.SIMPLER_MODEL) : scored.result();
        Sampler sampler = new Sampler(design.policy().sampling(), data.idHashes, design.seed(), data.known);
        return new Step.Draw(sampler.draw(past, scores, target, budget), scores.values(), refit);
    }

    private Vectors refit(Fallbacks models, boolean finished) {
        // A statistic with several values may be asked for later, and needs the prediction on the label's scale.
        if (!refits(finished) && !(finished && data.predictions() != null)) {
            return Vectors.NONE;
        }
        Fallbacks.Outcome<Refit> fitted = models.attempt(nuisance ->
                nuisance.get().map(fit -> fit.refit(refits(finished))).orElse(new Refit(Vectors.NONE)));
        return (fitted.simpler() ? fitted.result().bySimplerModel() : fitted.result()).arrays();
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
