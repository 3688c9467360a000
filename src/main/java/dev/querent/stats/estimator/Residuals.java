package dev.querent.stats.estimator;

import dev.querent.stats.Summary;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import java.util.Arrays;

/**
 * What the calibrated estimator leaves to chance at each drawn item that has a label, for planning a study.
 *
 * @param positions the items' positions in the draws
 * @param influence zᵢ, from the labels alone
 * @param calibrated eᵢ, the leave-one-out residual; like zᵢ it is 0 throughout where the statistic is undefined
 */
public record Residuals(int[] positions, double[] probabilities, double[] influence, double[] calibrated) {
    public static Residuals of(StudyDesign design, StatisticSpec spec, Summary summary, Draws draws, Answers answers) {
        Digest digest = Digest.of(summary);
        Entries entries = digest.entries(draws, answers);
        Sample sample = digest.whole().sample(Catalog.define(spec, design.label()), design.label(), entries);
        Linearisation labels = Linearisation.of(sample.statistic(), sample.items());
        int drawn = sample.drawn();
        int[] positions = Arrays.copyOf(digest.whole().labelled(entries), drawn);
        double[] probabilities = Arrays.copyOf(sample.probabilities(), drawn);
        if (!labels.defined()) {
            return new Residuals(positions, probabilities, new double[drawn], new double[drawn]);
        }
        Fit fit = Fit.of(EstimateOptions.Estimator.CALIBRATED_AIPW, sample, labels);
        return new Residuals(
                positions,
                probabilities,
                Arrays.copyOf(labels.influence(), drawn),
                Arrays.copyOf(fit.residuals(), drawn));
    }
}
