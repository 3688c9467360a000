package dev.querent.stats.equation;

import static java.util.Objects.requireNonNull;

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

    @Override
    public double value() {
        return solution.root == null ? Double.NaN : Column.dot(contrast(), solution.root.theta());
    }

    @Override
    public Warning whyUndefined() {
        return solution.failure;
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
        return new PoolFit(value(), List.of(), new double[0][], null);
    }

    @Override
    public @Nullable Auxiliary auxiliary(Outcomes predictions, PoolFit pool) {
        Sandwich predicted = new Sandwich(solution.of(predictions), index);
        double gap = pool.value() - predicted.value();
        return Double.isFinite(gap) ? new Auxiliary(predicted.influence(), gap, 0, 0) : null;
    }

    @Override
    public Fit aipw(Outcomes predictions, PoolFit pool, boolean normalized) {
        Estimand.Anchor anchor = pool.anchor();
        Newton.Root root =
                anchor == null ? null : solution.aipw(predictions, anchor).orElse(null);
        if (root == null) {
            return new Fit(Double.NaN, new double[0], 0);
        }
        Equation predicted = solution.atFaceValue(predictions);
        double[] residuals = Column.plus(influence(solution.equation, root), -1, influence(predicted, root));
        // Without normalizing, the weights' total varies too, so the residuals are not centred.
        double[] correction = Column.plus(solution.equation.score(root.theta()), -1, predicted.score(root.theta()));
        double offset = normalized ? 0 : degree() * Column.dot(root.solve(contrast()), correction);
        Arrays.setAll(residuals, i -> residuals[i] + offset);
        return new Fit(Column.dot(contrast(), root.theta()) - value(), residuals, 0);
    }

    private double[] contrast() {
        return solution.estimand.function().contrast(index);
    }

    private double[] influence(Equation equation, Newton.Root root) {
        return equation.influence(root.theta(), root.solve(contrast()));
    }
}
