package dev.querent.stats.estimator;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.estimand.SquaredNorm;
import dev.querent.stats.sample.LinearSplineBasis;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sampling rule for a degenerate kernel that Wang, Huo, Peng and Zou sketch, π(x) ∝ √E[T₂(x, X′)/π(X′)], for a {@link
 * SquaredNorm}. With rᵢ what the predictions leave of item i's influence on δ, T₂ is (rᵢ·rⱼ)², so the expectation is
 * rᵢᵀΣrᵢ, where Σ is the covariance of δ's estimate under π itself. The first-order term (δ·rᵢ)² joins it as far as the
 * pilot shows δ to differ from 0.
 */
public final class FixedPointRule {
    private static final int ITERATIONS = 4;

    private FixedPointRule() {}

    /** Each pilot item's raw score. The weights stand for the pool. */
    public static double[] scores(SquaredNorm norm, Units pilot, double[] predictions, double tau) {
        Weights weights = pilot.weights();
        SecondOrder terms = new SecondOrder(norm, weights, i -> 0);
        terms.calibrate(
                new double[pilot.size()],
                Regressors.ofSplines(LinearSplineBasis.withinGroups(predictions, pilot.column()), weights, 1),
                IntStream.range(0, pilot.size())
                        .mapToDouble(i -> weights.get(i) * pilot.size() / weights.total())
                        .toArray());
        double[] vector = terms.shrunkenVector();
        double[] firstOrder = IntStream.range(0, vector.length)
                .mapToObj(g -> Column.times(vector[g], terms.residuals[g]))
                .reduce(new double[pilot.size()], (sum, term) -> Column.plus(sum, 1, term));
        double[] scores = new double[pilot.size()];
        Arrays.fill(scores, 1);
        for (int step = 0; step < ITERATIONS && weights.mean(scores) > 0; step++) {
            double mean = weights.mean(scores);
            double[] masses = new double[scores.length];
            Arrays.setAll(
                    masses,
                    j -> weights.get(j) / weights.total() / (scores.length * (tau * scores[j] / mean + 1 - tau)));
            double[] secondOrder = quadraticForms(terms.residuals, masses);
            Arrays.setAll(scores, i -> Math.sqrt(firstOrder[i] * firstOrder[i] + Math.max(0, secondOrder[i])));
        }
        return scores;
    }

    /** Each rᵢᵀΣrᵢ, with Σ = Σⱼ massⱼ·rⱼrⱼᵀ. */
    private static double[] quadraticForms(double[][] residuals, double[] masses) {
        double[] forms = new double[masses.length];
        for (int g = 0; g < residuals.length; g++) {
            for (int h = 0; h <= g; h++) {
                double covariance = (g == h ? 1 : 2) * SecondOrder.product(masses, residuals[g], residuals[h]);
                for (int i = 0; i < forms.length; i++) {
                    forms[i] += covariance * residuals[g][i] * residuals[h][i];
                }
            }
        }
        return forms;
    }
}
