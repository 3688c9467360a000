package dev.querent.stats.policy;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Once;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Refit;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the planner knows of one {@link ResponseVariable}, and the models that it fits for it. Threads may share it. */
final class ResponseModels {
    final ResponseVariable response;
    final StudyData data;

    /** Its part in the sampling, which may be 0. */
    final double weight;

    private final Once<List<Steering>> goals;

    ResponseModels(StudyDesign study, ResponseVariable response, Frame pool, @Nullable Frame history) {
        this.response = response;
        weight = response.weight(study);
        data = new StudyData(
                response.design(study), response.pool(pool), history == null ? null : response.history(history));
        goals = new Once<>(() -> data.design.steering().stream()
                .map(spec -> new Steering(data, spec))
                .toList());
    }

    /** The models for these answers, which are each question's. */
    Fallbacks fit(Draws draws, List<Answers> answers, int budget, boolean finished) {
        // Only the last refit enters the final estimate, so it alone is worth many trees.
        Effort wanted = !data.usesTrees() ? Effort.LINEAR : finished ? Effort.THOROUGH : Effort.QUICK;
        return new Fallbacks(
                wanted,
                effort -> Training.of(data, draws, response.answers(answers::get))
                        .map(training -> new NuisanceFit(data, goals.get(), training, effort, Math.max(1, budget))));
    }

    Vectors refit(Fallbacks models, boolean finished) {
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
}
