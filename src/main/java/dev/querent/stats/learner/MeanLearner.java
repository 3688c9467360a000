package dev.querent.stats.learner;

import dev.querent.stats.learner.Boosting.Shape;
import dev.querent.stats.learner.Ridge.Penalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Learns an expected value. It starts from a curve in the signals, and stacks on it ridge regressions of two strengths and
 * boosted trees. Each earns its share out of fold, so features that tell nothing cost next to nothing.
 */
public final class MeanLearner {
    private static final Penalty SIGNALS_ALONE = new Penalty(1, 30, Penalty.NEVER, Penalty.NEVER);
    private static final Penalty CAUTIOUS = new Penalty(1, 30, 300, 60);
    private static final Penalty BOLD = new Penalty(1, 10, 10, 6);
    private static final Penalty FEATURES_ALONE = new Penalty(Penalty.NEVER, Penalty.NEVER, 10, 3);

    private static final Growth SKETCH = new Growth(new Shape(4, 0.35, 8, 0.6), 5, 2);
    private static final Growth CORRECTION = new Growth(new Shape(4, 0.15, 8, 0.6), 10, 15);
    private static final Growth RIVAL = new Growth(new Shape(6, 0.2, 4, 0.7), 10, 10);

    /** Trees are added for as long as each stage cuts the out-of-fold error by this share. */
    private static final double LEAST_PROGRESS = 0.005;

    /** Whether trees join, and how much time they may take. */
    public enum Effort {
        LINEAR,
        QUICK,
        THOROUGH
    }

    private record Growth(Shape shape, int treesInAStage, int stages) {}

    private MeanLearner() {}

    public static List<Model> fit(Regression regression, double[] labels, Effort effort) {
        double centre = Arrays.stream(labels).average().orElse(0);
        double scale =
                Arrays.stream(labels).map(y -> Math.abs(y - centre)).average().orElse(0);
        if (!(scale > 0 && Double.isFinite(scale))) {
            return Collections.nCopies(Folds.COUNT, Model.constant(centre));
        }
        double[] target = Arrays.stream(labels).map(y -> (y - centre) / scale).toArray();
        Ridge ridge = new Ridge(regression, regression.inputs(), Regression.inEveryFold(target));
        boolean features = regression.inputs() > regression.signals();
        List<Model> start = ofSignals(regression, target);
        List<List<Model>> candidates = new ArrayList<>(List.of(start, ridge.fit(BOLD)));
        if (features) {
            candidates.add(ridge.fit(CAUTIOUS));
        }
        if (effort == Effort.QUICK && regression.suitsTrees()) {
            candidates.add(boost(regression, 0, target, start, SKETCH));
        }
        if (effort == Effort.THOROUGH && regression.inputs() > 0) {
            candidates.add(boost(regression, 0, target, start, CORRECTION));
        }
        if (effort == Effort.THOROUGH && features && regression.suitsTrees()) {
            // A model that is blind to the signals makes errors of its own, which the blend averages with theirs.
            candidates.add(boost(regression, regression.signals(), target, ridge.fit(FEATURES_ALONE), RIVAL));
        }
        List<Model> one = Collections.nCopies(Folds.COUNT, Model.constant(1));
        return Blend.fixed(List.of(Blend.stacked(regression, target, candidates), one), scale, centre);
    }

    static List<Model> ofSignals(Regression regression, double[] target) {
        return new Ridge(regression, regression.signals(), Regression.inEveryFold(target)).fit(SIGNALS_ALONE);
    }

    /** Boosts a start's residuals on the inputs from {@code firstInput} on. */
    private static List<Model> boost(
            Regression regression, int firstInput, double[] target, List<Model> start, Growth growth) {
        double[] errors = regression.outOfFold(start);
        Arrays.setAll(errors, row -> target[row] - errors[row]);
        double least = regression.squaredError(errors);
        int size = growth.treesInAStage();
        try (Boosting boosting =
                new Boosting(regression, firstInput, regression.residuals(target, start), growth.shape())) {
            List<Forest> forests = List.of();
            for (int stage = 0; stage < growth.stages(); stage++) {
                forests = boosting.grow(size);
                int from = stage * size;
                double[] step = regression.outOfFold(forests.stream()
                        .map(forest -> forest.part(from, from + size))
                        .toList());
                Arrays.setAll(errors, row -> errors[row] - step[row]);
                double error = regression.squaredError(errors);
                if (error > least * (1 - LEAST_PROGRESS)) {
                    break;
                }
                least = error;
            }
            return Blend.fixed(List.of(start, List.copyOf(forests)), 1, 1);
        }
    }
}
