package dev.querent.stats.learner;

import dev.querent.stats.data.Column;
import dev.querent.stats.learner.Boosting.Shape;
import dev.querent.stats.learner.Ridge.Penalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Learns an expected value. It starts from a curve in the signals, and stacks on it ridge regressions of two strengths, a
 * product of factors, boosted trees and a Gaussian process. Each earns its share out of fold, so features that tell nothing cost next to nothing.
 */
public final class MeanLearner {
    private static final Penalty SIGNALS_ALONE = new Penalty(1, 30, Penalty.NEVER, Penalty.NEVER);
    private static final Penalty CAUTIOUS = new Penalty(1, 30, 300, 60);
    private static final Penalty BOLD = new Penalty(1, 10, 10, 6);
    private static final Penalty FEATURES_ALONE = new Penalty(Penalty.NEVER, Penalty.NEVER, 10, 3);

    private static final Growth SKETCH = new Growth(new Shape(4, 0.35, 8, 0.6), 5, 2);
    private static final Growth CORRECTION = new Growth(new Shape(4, 0.15, 8, 0.6), 10, 15);
    private static final Growth RIVAL = new Growth(new Shape(6, 0.2, 4, 0.7), 10, 10);

    private static final int LEAST_FOR_SHORT_STEPS = 1000;

    /** Trees are added for as long as each stage cuts the out-of-fold error by this share. */
    private static final double LEAST_PROGRESS = 0.005;

    /** The share of the labels that count as less than nothing, so that a stray loss does not set where amounts start. */
    private static final double BELOW_NOTHING = 0.02;

    /** Whether the models that are not linear join, and how much time they may take. */
    public enum Effort {
        LINEAR,
        QUICK,
        THOROUGH
    }

    private record Growth(Shape shape, int treesInAStage, int stages) {
        /** The same stages in half as many steps. With few examples, their noise outweighs what short steps gain. */
        Growth suiting(CrossFit regression) {
            return regression.size() >= LEAST_FOR_SHORT_STEPS
                    ? this
                    : new Growth(
                            new Shape(
                                    shape.depth(),
                                    1 - Math.pow(1 - shape.rate(), 2),
                                    shape.leafRows(),
                                    shape.columnShare()),
                            treesInAStage / 2,
                            stages);
        }
    }

    private MeanLearner() {}

    public static List<Model> fit(CrossFit regression, double[] labels, Effort effort) {
        return fit(regression, labels, effort, true);
    }

    /** For a step of Newton's method, whose targets are no amounts however they are skewed. */
    static List<Model> fitStep(CrossFit regression, double[] working, Effort effort) {
        return fit(regression, working, effort, false);
    }

    private static List<Model> fit(CrossFit regression, double[] labels, Effort effort, boolean mayBeAmounts) {
        double centre = Arrays.stream(labels).average().orElse(0);
        double scale =
                Arrays.stream(labels).map(y -> Math.abs(y - centre)).average().orElse(0);
        if (!(scale > 0 && Double.isFinite(scale))) {
            return Collections.nCopies(regression.foldCount, Model.constant(centre));
        }
        double[] target = Arrays.stream(labels).map(y -> (y - centre) / scale).toArray();
        Ridge ridge = new Ridge(regression, regression.inputs(), regression.inEveryFold(target));
        boolean features = regression.inputs() > regression.signals();
        List<Model> start = ofSignals(regression, target);
        List<List<Model>> candidates = new ArrayList<>(List.of(start, ridge.fit(BOLD)));
        if (features) {
            candidates.add(ridge.fit(CAUTIOUS));
        }
        if (features && mayBeAmounts) {
            product(regression, target).ifPresent(candidates::add);
        }
        if (effort == Effort.QUICK && regression.suitsTrees()) {
            candidates.add(boost(regression, 0, target, start, SKETCH));
        }
        if (effort == Effort.THOROUGH && regression.splits(0)) {
            candidates.add(boost(regression, 0, target, start, CORRECTION.suiting(regression)));
        }
        if (effort == Effort.THOROUGH && regression.suitsTrees() && regression.splits(regression.signals())) {
            // A model that is blind to the signals makes errors of its own, which the blend averages with theirs.
            candidates.add(boost(
                    regression, regression.signals(), target, ridge.fit(FEATURES_ALONE), RIVAL.suiting(regression)));
        }
        if (effort == Effort.THOROUGH && features) {
            candidates.add(List.copyOf(GaussianProcess.fit(regression, regression.signals(), target)));
        }
        return Blend.rescaled(Blend.stacked(regression, target, candidates), scale, centre);
    }

    /** Each example's value by one cautious ridge regression on the other folds; all zeros if there are no inputs. */
    public static double[] roughly(CrossFit regression, double[] target) {
        return regression.inputs() == 0
                ? new double[target.length]
                : regression.outOfFold(
                        new Ridge(regression, regression.inputs(), regression.inEveryFold(target)).fit(CAUTIOUS));
    }

    static List<Model> ofSignals(CrossFit regression, double[] target) {
        return new Ridge(regression, regression.signals(), regression.inEveryFold(target)).fit(SIGNALS_ALONE);
    }

    /** Takes a centred target with a long right tail as an amount above one of its lowest values. */
    private static Optional<List<Model>> product(CrossFit regression, double[] target) {
        double[] sorted = target.clone();
        Arrays.sort(sorted);
        double least = sorted[(int) (sorted.length * BELOW_NOTHING)];
        if (least >= 0 || -least >= sorted[sorted.length - 1 - (int) (sorted.length * BELOW_NOTHING)]) {
            return Optional.empty();
        }
        double[] amounts =
                Arrays.stream(target).map(y -> Math.max(0, y - least) / -least).toArray();
        return Optional.of(Blend.rescaled(Multiplicative.fit(regression, amounts), -least, least));
    }

    /** Boosts a start's residuals on the inputs from {@code firstInput} on. */
    private static List<Model> boost(
            CrossFit regression, int firstInput, double[] target, List<Model> start, Growth growth) {
        double[] errors = regression.outOfFold(start);
        Arrays.setAll(errors, row -> target[row] - errors[row]);
        double least = regression.squaredError(errors);

        try (Boosting boosting =
                new Boosting(regression, firstInput, regression.residuals(target, start), growth.shape())) {
            for (int stage = 0; stage < growth.stages(); stage++) {
                double error = regression.squaredError(Column.plus(errors, -1, boosting.grow(growth.treesInAStage())));
                if (error > least * (1 - LEAST_PROGRESS)) {
                    break;
                }
                least = error;
            }
            return Blend.fixed(List.of(start, boosting.forests()), 1, 1);
        }
    }
}
