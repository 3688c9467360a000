package dev.querent.stats.policy;

import dev.querent.stats.learner.Signal;
import dev.querent.stats.policy.PredictiveDistribution.Moments;
import java.util.function.Function;

/** Mixes two forecasts. A fold's share of the second minimises the squared error on the other folds, shrunk toward a prior. */
final class Mixture {
    /** The share is expected near this, within about 1/√{@link #PRIOR_PRECISION}. */
    private static final double PRIOR = 0.75;

    private static final double PRIOR_PRECISION = 20;

    private Mixture() {}

    /** Overwrites {@code first}. {@code observed} starts with each example's actual value of the forecast quantity. */
    static Moments of(StudyData data, Training training, double[] observed, Moments first, Moments second) {
        double[] shares = shares(
                data.features().foldCount(),
                training.examples().folds(),
                observed,
                training.examples().gather(first.mean()),
                training.examples().gather(second.mean()));
        mix(first, second, Signal::pool, data.folds(), shares);
        mix(first, second, Signal::history, data.features().historyFolds(), shares);
        return first;
    }

    private static double[] shares(int foldCount, byte[] folds, double[] observed, double[] first, double[] second) {
        double[] shares = new double[foldCount];
        for (int fold = 0; fold < shares.length; fold++) {
            double pull = 0;
            double spread = 0;
            double penalty = Double.MIN_NORMAL;
            for (int i = 0; i < folds.length; i++) {
                if (folds[i] != fold) {
                    double error = observed[i] - first[i];
                    double move = second[i] - first[i];
                    pull += error * move;
                    spread += move * move;
                    penalty += PRIOR_PRECISION * error * error / folds.length;
                }
            }
            shares[fold] = Math.max(0, Math.min(1, (pull + penalty * PRIOR) / (spread + penalty)));
        }
        return shares;
    }

    private static void mix(
            Moments first, Moments second, Function<Signal, double[]> part, byte[] folds, double[] shares) {
        double[] means = part.apply(first.mean());
        double[] deviations = part.apply(first.deviation());
        double[] otherMeans = part.apply(second.mean());
        double[] otherDeviations = part.apply(second.deviation());
        for (int row = 0; row < means.length; row++) {
            double share = shares[folds[row]];
            double move = otherMeans[row] - means[row];
            means[row] += share * move;
            deviations[row] = Math.sqrt((1 - share) * (deviations[row] * deviations[row] + share * move * move)
                    + share * otherDeviations[row] * otherDeviations[row]);
        }
    }
}
