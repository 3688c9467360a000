package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Sampler;
import dev.querent.stats.design.Step;
import dev.querent.stats.policy.RoundPlanner;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what a study does next. The same pool, design and answers always give the same step. */
public final class Planner {
    private Planner() {}

    /** Draws the next round, unless the budget is all drawn or the stop rule is met. The answers are each question's. */
    public static Step next(
            StudyDesign design,
            Frame pool,
            @Nullable Frame history,
            PastRounds past,
            List<Answers> answers,
            int budget) {
        return new RoundPlanner(design, ResponseVariable.all(design), pool, history)
                .next(design, past, answers, budget);
    }

    /** Every item's inclusion probability after these rounds. */
    public static double[] probabilities(PastRounds past) {
        return Sampler.probabilities(past);
    }
}
