package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Once;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Refit;
import dev.querent.stats.learner.MeanLearner.Effort;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.text.TextFeatures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the models make of a study's labels at one moment. Each part is fitted when it is first needed. */
final class NuisanceFit {
    /**
     * Raw scores, with what they should have foreseen.
     *
     * @param errors the size of each example's error
     */
    record Sizes(Signal scores, double[] errors) {}

    final Training training;
    private final StudyData data;
    private final List<Steering> goals;
    private final LabelModel model;
    private final Effort effort;
    private final List<Once<Optional<Errors>>> calibrated;

    NuisanceFit(StudyData data, List<Steering> goals, Training training, Effort effort, int budget) {
        this.data = data;
        this.goals = goals;
        this.training = training;
        this.effort = effort;
        List<Signal> columns =
                goals.stream().flatMap(goal -> goal.columns().stream()).toList();
        model = new LabelModel(data, training, columns, effort);
        calibrated = goals.stream()
                .map(goal -> new Once<>(() -> goal.calibrated(training, model, budget)))
                .toList();
    }

    boolean usesTrees() {
        return effort != Effort.LINEAR;
    }

    /** The refitted predictions, and if they are wanted the control of each statistic that steers. */
    Refit refit(boolean controls) {
        Refit refit = new Refit(Vectors.NONE);
        if (data.hasFeatures() || data.predictions() != null) {
            refit = refit.withPredictions(model.predictions().pool(), data.hasFeatures())
                    .ignoring(data.features().ignored());
            if (data.texts().filter(TextFeatures::lacksEmbedding).isPresent()) {
                refit = refit.byWordsAlone();
            }
            for (int k = 0; controls && k < goals.size(); k++) {
                double[] control = calibrated.get(k).get().map(Errors::control).orElse(null);
                refit = control == null
                        ? refit
                        : refit.withControl(data.design.steering().get(k), control);
            }
        }
        if (!refit.arrays().byName().values().stream().allMatch(Column::allFinite)) {
            throw new ArithmeticException("A model's predictions are not finite");
        }
        return refit;
    }

    /** The size of each goal's errors, as a share of their root mean square, joined by the statistics' weights. */
    Optional<Sizes> sizes() {
        Sizes joined = null;
        for (int k = 0; k < goals.size(); k++) {
            Errors errors = errors(k).orElse(null);
            Signal scores = errors == null
                    ? null
                    : SizeModel.fit(
                                    data,
                                    training,
                                    errors,
                                    data.design.policy().type() == Policy.Type.LEARNED
                                            && goals.get(k).squares(),
                                    usesTrees())
                            .orElse(null);
            if (errors != null && scores != null) {
                Sizes sizes = new Sizes(scores, errors.whole(training.examples()));
                joined = goals.size() == 1
                        ? sizes
                        : join(
                                joined,
                                sizes,
                                requireNonNull(data.design.steering().get(k).weight()));
            }
        }
        return Optional.ofNullable(joined);
    }

    Optional<Errors> errors(int goal) {
        Policy policy = data.design.policy();
        boolean paper = policy.type() == Policy.Type.LEARNED;
        if (!paper && policy.target() == Policy.Target.PROJECTION) {
            return calibrated.get(goal).get();
        }
        Predictions given = data.faceValue();
        Predictions used = paper && (given != null || !data.hasFeatures()) ? given : model.predictions();
        return policy.target() == Policy.Target.RESIDUAL
                ? Optional.of(residuals(used))
                : goals.get(goal).atFaceValue(training, used);
    }

    /** The rule made for means: y − ŷ, or for categories whether the likeliest class is wrong. */
    private Errors residuals(@Nullable Predictions used) {
        double[] labels = training.labels();
        double[] errors =
                used == null ? new double[labels.length] : training.examples().gather(used.values());
        double centre = used == null ? Arrays.stream(labels).average().orElse(0) : 0;
        boolean classes = data.design.label().type() == LabelScale.Type.CATEGORY;
        Arrays.setAll(errors, i -> classes ? Math.signum(labels[i] - errors[i]) : labels[i] - errors[i] - centre);
        return Errors.of(errors, used == null ? List.of() : List.of(used.values()));
    }

    private static Sizes join(@Nullable Sizes sofar, Sizes next, double weight) {
        double scoreScale = Math.sqrt(weight) / rootMeanSquare(next.scores().pool());
        double errorScale = Math.sqrt(weight) / rootMeanSquare(next.errors());
        Sizes first = sofar != null ? sofar : new Sizes(next.scores().zeros(), new double[next.errors().length]);
        Arrays.setAll(first.errors(), i -> Math.hypot(first.errors()[i], errorScale * next.errors()[i]));
        return new Sizes(
                first.scores().with(next.scores(), (a, b) -> Math.sqrt(a * a + scoreScale * b * scoreScale * b)),
                first.errors());
    }

    static double rootMeanSquare(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElse(0));
    }
}
