package dev.querent.stats.equation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.EstimatingFunction.Equation;
import dev.querent.stats.estimand.Estimand;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** An estimating equation solved on some units. The values' {@link Sandwich}es share it, and what it derives. */
final class Solution {
    static final Warning SEPARABLE = new Warning(
            "separable",
            "The columns tell the outcomes apart without error, or so nearly that a coefficient grows without limit. Set a ridge"
                    + " penalty, leave out that column, or collect more labels.");

    final MEstimand estimand;
    final EstimatingFunction function;
    final Units units;
    final Equation equation;
    final Newton.@Nullable Root root;
    final Warning failure;
    /** By value. */
    final Map<Integer, double[]> influences = new HashMap<>();

    private final IdentityHashMap<Outcomes, Solution> ofPredictions = new IdentityHashMap<>();
    private final IdentityHashMap<Outcomes, Equation> faceValues = new IdentityHashMap<>();
    private final IdentityHashMap<Units, Equation> ofOthers = new IdentityHashMap<>();
    private final IdentityHashMap<Estimand.Anchor, Optional<Newton.Root>> aipwRoots = new IdentityHashMap<>();
    private double @Nullable [] leverages;
    private @Nullable SimpleMatrix uninformed;

    Solution(MEstimand estimand, Units units) {
        this.estimand = estimand;
        this.units = units;
        boolean penalised = estimand.ridge() > 0 || units.labels().deviation() > 0;
        function = estimand.function().fittedBy(units, penalised);
        equation = function.on(units);
        Warning obstacle = units.size() < 2
                ? new Warning("too_few_labels", "There are too few items for this model.")
                : equation.obstacle(penalised);
        obstacle = obstacle == null ? estimand.collinearity(equation, units) : obstacle;
        Newton.Root found =
                obstacle == null ? estimand.solver(equation, units).solve(equation.start(estimand.parameters())) : null;
        root = found == null || (!penalised && equation.diverges(found.theta())) ? null : found;
        failure = requireNonNullElse(obstacle, SEPARABLE);
    }

    Solution of(Units predicted) {
        return ofPredictions.computeIfAbsent(predicted.labels(), key -> new Solution(estimand, predicted));
    }

    Equation atFaceValue(Outcomes predictions) {
        return faceValues.computeIfAbsent(
                predictions, key -> estimand.function().on(units.with(predictions.withDeviation(0))));
    }

    Equation on(Units others) {
        return ofOthers.computeIfAbsent(others, function::on);
    }

    double leverage(int item) {
        if (leverages == null) {
            leverages = equation.leverages(requireNonNull(root));
        }
        return leverages[item];
    }

    /** Whether the units say nothing of c·θ, so that the penalty alone decides it. */
    boolean leavesToPenalty(double[] contrast) {
        if (estimand.ridge() == 0 || units.size() == units.poolSize()) {
            return false;
        }
        if (uninformed == null) {
            // Nearly the projection onto the directions in which the units have no information.
            SimpleMatrix identity = SimpleMatrix.identity(contrast.length);
            uninformed = identity.plus(1e9, new SimpleMatrix(equation.information(new double[contrast.length])))
                    .invert();
        }
        SimpleMatrix vector = new SimpleMatrix(contrast);
        return vector.dot(uninformed.mult(vector)) > 1e-4 * vector.dot(vector);
    }

    /** AIPW's root, with the pool's part taken as a straight line through its anchor. */
    Optional<Newton.Root> aipw(Outcomes predictions, Estimand.Anchor anchor) {
        UnaryOperator<double[]> pool = theta -> {
            double[] move = Column.plus(theta, -1, anchor.root());
            double[] score = anchor.score().clone();
            Arrays.setAll(score, k -> score[k] - Column.dot(anchor.information()[k], move));
            return score;
        };
        return aipwRoots.computeIfAbsent(
                anchor,
                key -> Optional.ofNullable(
                        rectified(pool, theta -> anchor.information(), atFaceValue(predictions), anchor.factor())
                                .solve(anchor.root())));
    }

    /** The equation of the pool's predictions, plus that of the sample's labels, less that of its predictions. */
    Newton rectified(
            UnaryOperator<double[]> poolScore,
            Function<double[], double[][]> poolInformation,
            Equation predicted,
            double factor) {
        return new Newton(
                theta -> Column.plus(
                        poolScore.apply(theta), factor, Column.plus(equation.score(theta), -1, predicted.score(theta))),
                theta -> new SimpleMatrix(poolInformation.apply(theta))
                        .plus(factor, new SimpleMatrix(equation.information(theta)))
                        .plus(-factor, new SimpleMatrix(predicted.information(theta)))
                        .toArray2(),
                estimand.solver(equation, units).penalty(),
                equation.tolerance());
    }
}
