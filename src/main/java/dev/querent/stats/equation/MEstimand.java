package dev.querent.stats.equation;

import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.EstimatingFunction.Equation;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The root of an estimating equation, whose influence is J⁻¹ψ (Huber 1967). Predictions enter through the same model fitted to them,
 * on the pool and on the sample (Chen and Chen 2000), so an estimate never reads the pool.
 *
 * @param ridge a penalty of ridge/2 on each squared standardised coefficient
 */
public record MEstimand(EstimatingFunction function, double ridge, int contestants) implements Estimand {
    /** Keeps a fit to predictions finite. Any penalty is valid there, as pool and sample have the same. */
    private static final double RIDGE_FOR_PREDICTIONS = 1e-5;

    @Override
    public List<String> names() {
        return function.names();
    }

    @Override
    public int parameters() {
        return names().size();
    }

    @Override
    public boolean constrained() {
        return contestants > 0;
    }

    @Override
    public boolean tabulable() {
        return false;
    }

    @Override
    public List<Linearisation> linearise(Units units) {
        Solution solution = new Solution(this, units);
        return IntStream.range(0, parameters())
                .<Linearisation>mapToObj(value -> new Sandwich(solution, value))
                .toList();
    }

    /** Labels that tell nothing, and so rule nothing out, stand in for the real ones. */
    @Override
    public @Nullable Warning obstacle(Covariates pool, int size) {
        double[] labels = new double[size];
        Arrays.setAll(labels, row -> (IdHash.mix(row + 1L) & 1) == 0 ? 0.25 : 0.75);
        labels[0] = 1 - labels[size - 1];
        Units units = Units.pool(Outcomes.of(labels), pool);
        return collinearity(function.fittedBy(units, false).on(units), units);
    }

    @Override
    public @Nullable Anchor anchor(Units pool, Units labelled, Outcomes predictions, boolean normalized) {
        Solution own = new Solution(this, labelled);
        Newton.Root start = own.root;
        if (start == null || (ridge == 0 && !own.function.equals(function))) {
            return null;
        }
        Equation whole = function.on(pool.with(pool.labels().withDeviation(0)));
        int degree = function.degree();
        double factor = normalized
                ? 1
                : labelled.weights().sets(degree) / pool.weights().sets(degree);
        Newton.Root root = own.rectified(whole::score, whole::information, own.atFaceValue(predictions), factor)
                .solve(start.theta());
        return root == null || (ridge == 0 && whole.diverges(root.theta()))
                ? null
                : new Anchor(root.theta(), whole.score(root.theta()), whole.information(root.theta()), factor);
    }

    Newton solver(Equation equation, Units units) {
        double[] penalty = new double[parameters()];
        double least = units.labels().deviation() > 0 ? RIDGE_FOR_PREDICTIONS : 0;
        Arrays.setAll(penalty, k -> function.penalised(k) ? Math.max(ridge, least) : 0);
        return new Newton(equation::score, equation::information, penalty, equation.tolerance());
    }

    @Nullable
    Warning collinearity(Equation equation, Units units) {
        int dependent = solver(equation, units).firstDependent();
        if (dependent < 0) {
            return null;
        }
        return units.size() == units.poolSize()
                ? Warning.of(
                        "collinear",
                        "In this pool, '%s' is constant or follows from the columns before it. Leave it out, or set a ridge penalty.",
                        names().get(dependent))
                : Warning.of(
                        "too_few_labels",
                        "Among the labelled items, '%s' is constant or follows from other columns. Collect more labels, or set a ridge penalty.",
                        names().get(dependent));
    }
}
