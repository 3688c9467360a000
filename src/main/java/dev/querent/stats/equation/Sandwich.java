package dev.querent.stats.equation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.EstimatingFunction.Equation;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.PoolFit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value c·θ of a {@link Solution}, whose influence is cᵀJ⁻¹ψ. */
record Sandwich(Solution solution, int index) implements Linearisation {
    private static final double MAX_LEVERAGE = 0.9;
    private static final Warning PENALTY_ALONE = new Warning(
            "penalty_alone",
            "The labelled items say nothing of this value, so the ridge penalty alone sets it, and it has no interval."
                    + " Collect more labels, or leave out a column that follows from the others.");

    @Override
    public double value() {
        boolean unfitted = solution.estimand.ridge() == 0 && solution.function.setAside(index) != null;
        return solution.root == null || unfitted ? Double.NaN : Column.dot(contrast(), solution.root.theta());
    }

    @Override
    public Warning whyUndefined() {
        return requireNonNullElse(solution.function.setAside(index), solution.failure);
    }

    @Override
    public @Nullable Warning whyUnbounded() {
        Warning aside = solution.function.setAside(index);
        return aside == null && solution.leavesToPenalty(contrast()) ? PENALTY_ALONE : aside;
    }

    @Override
    public double[] pullOf(Units some) {
        double[] pull = solution.on(some).pull(requireNonNull(solution.root));
        return pull == null ? Linearisation.super.pullOf(some) : pull;
    }

    @Override
    public double[] exposureOf(Units some) {
        Newton.Root root = requireNonNull(solution.root);
        double[] exposure = solution.on(some).exposure(root.theta(), root.solve(contrast()));
        return exposure == null ? Linearisation.super.exposureOf(some) : exposure;
    }

    @Override
    public double[] influence() {
        return solution.influences.computeIfAbsent(
                index, key -> influence(solution.equation, requireNonNull(solution.root)));
    }

    @Override
    public double[] influenceOf(Units others) {
        return influence(solution.on(others), requireNonNull(solution.root));
    }

    @Override
    public int degree() {
        return solution.estimand.function().degree();
    }

    @Override
    public Bounds range() {
        return Bounds.NONE;
    }

    @Override
    public double leverage(int item) {
        return Math.max(0, Math.min(MAX_LEVERAGE, solution.leverage(item)));
    }

    @Override
    public PoolFit ofPool() {
        return new PoolFit(
                value(),
                List.of(),
                solution.root == null ? new double[0][] : new double[][] {solution.root.theta()},
                null);
    }

    @Override
    public @Nullable Auxiliary auxiliary(Units predictions, PoolFit pool) {
        Solution predicted = solution.of(predictions);
        Newton.Root root = predicted.root;
        if (root == null || pool.constants().length == 0) {
            return null;
        }
        double gap = Column.dot(contrast(), Column.plus(pool.constants()[0], -1, root.theta()));
        return Double.isFinite(gap) ? new Auxiliary(influence(predicted.equation, root), gap, 0, 0) : null;
    }

    @Override
    public Correction aipw(Outcomes predictions, PoolFit pool, boolean normalized) {
        Estimand.Anchor anchor = pool.anchor();
        Newton.Root root =
                anchor == null ? null : solution.aipw(predictions, anchor).orElse(null);
        if (root == null) {
            return new Correction(Double.NaN, new double[0], 0);
        }
        Equation predicted = solution.atFaceValue(predictions);
        double[] residuals = Column.plus(influence(solution.equation, root), -1, influence(predicted, root));
        // Without normalizing, the weights' total varies too, so the residuals are not centred.
        double[] correction = Column.plus(solution.equation.score(root.theta()), -1, predicted.score(root.theta()));
        double offset = normalized ? 0 : degree() * Column.dot(root.solve(contrast()), correction);
        Arrays.setAll(residuals, i -> residuals[i] + offset);
        return new Correction(Column.dot(contrast(), root.theta()) - value(), residuals, 0);
    }

    private double[] contrast() {
        return solution.function.contrast(index);
    }

    private double[] influence(Equation equation, Newton.Root root) {
        return equation.influence(root.theta(), root.solve(contrast()));
    }
}
