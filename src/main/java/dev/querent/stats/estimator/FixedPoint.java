package dev.querent.stats.estimator;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.List;

/**
 * The sampling rule for a degenerate kernel that Wang, Huo, Peng and Zou sketch, π(x) ∝ √E[T₂(x, X′)/π(X′)], for the energy
 * distance. With rᵢ what the predictions leave of item i's influence on the {@link CurveGap} δ, T₂ is (rᵢ·rⱼ)², so the
 * expectation is rᵢᵀΣrᵢ, where Σ is the covariance of δ's estimate under π itself. The first-order term (δ·rᵢ)² joins it as
 * far as the pilot shows the groups to differ.
 */
public final class FixedPoint {
    private static final int ITERATIONS = 4;

    private FixedPoint() {}

    /** Each pilot item's raw score. Both groups have at least two items, and the weights stand for the pool. */
    public static double[] scores(
            Statistic statistic, LabelScale scale, Items pilot, double[] predictions, double tau) {
        Guide guide = new Guide(
                Outcomes.of(predictions), List.of(), new double[0], Hats.withinGroups(predictions, pilot.a()));
        Sample sample =
                new Sample(statistic, scale, pilot, new double[pilot.size()], pilot.size(), guide, guide, false, null);
        CurveGap curves = new CurveGap(sample, Linearisation.of(statistic, pilot), true);
        double[][] residuals = curves.residuals();
        double[] firstOrder = firstOrder(residuals, curves.shrunkenGap());
        Weights weights = pilot.weights();
        double[] scores = new double[pilot.size()];
        Arrays.fill(scores, 1);
        for (int step = 0; step < ITERATIONS && weights.mean(scores) > 0; step++) {
            double mean = weights.mean(scores);
            double[] masses = new double[scores.length];
            Arrays.setAll(
                    masses,
                    j -> weights.get(j) / weights.total() / (scores.length * (tau * scores[j] / mean + 1 - tau)));
            double[] secondOrder = quadraticForms(residuals, masses);
            Arrays.setAll(scores, i -> Math.sqrt(firstOrder[i] * firstOrder[i] + Math.max(0, secondOrder[i])));
        }
        return scores;
    }

    private static double[] firstOrder(double[][] residuals, double[] gap) {
        double[] products = new double[residuals[0].length];
        for (int g = 0; g < gap.length; g++) {
            for (int i = 0; i < products.length; i++) {
                products[i] += gap[g] * residuals[g][i];
            }
        }
        return products;
    }

    /** Each rᵢᵀΣrᵢ, with Σ = Σⱼ massⱼ·rⱼrⱼᵀ. */
    private static double[] quadraticForms(double[][] residuals, double[] masses) {
        double[] forms = new double[masses.length];
        for (int g = 0; g < residuals.length; g++) {
            for (int h = 0; h <= g; h++) {
                double covariance = (g == h ? 1 : 2) * CurveGap.product(masses, residuals[g], residuals[h]);
                for (int i = 0; i < forms.length; i++) {
                    forms[i] += covariance * residuals[g][i] * residuals[h][i];
                }
            }
        }
        return forms;
    }
}
