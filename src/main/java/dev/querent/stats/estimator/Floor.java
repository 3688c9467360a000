package dev.querent.stats.estimator;

import dev.querent.stats.EstimateOptions;
import dev.querent.stats.LabelScale;
import dev.querent.stats.statistic.Reach;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least length of each side of an interval, per z². A sample can miss a rare kind of item altogether, and then its
 * variance says nothing of them. For a mean of binary labels the floor is Σqᵢ(wᵢ/W)², about 1/m, as in Wilson's interval
 * with no event seen; for other bounded statistics it is scaled by their {@link Reach}.
 */
final class Floor {
    /** A sample with fewer surprises than this says little about how often they come. */
    static final int FEW_SURPRISES = 10;

    private Floor() {}

    static double of(Sample sample, Linearisation labels, EstimateOptions.Scope scope, boolean varies) {
        Reach reach = sample.statistic().reach();
        boolean binary = sample.scale().type() == LabelScale.Type.BINARY;
        if (!sample.range().finite() || (reach.gradual() && !binary && varies && surprises(sample) >= FEW_SURPRISES)) {
            return 0;
        }
        double[] parts = Linearisation.means(labels.parts());
        double reached = 0;
        double sum = 0;
        for (int i = 0; i < sample.size(); i++) {
            double weight = sample.weights().get(i);
            double mass = weight * reach.of(sample.items(), i, parts);
            double chance = scope == EstimateOptions.Scope.POOL ? 1 - sample.probabilities()[i] : 1;
            reached += mass;
            sum += chance * mass * mass;
        }
        return reached > 0 ? sample.range().width() * sum / (reached * sample.weights().total()) : 0;
    }

    /** How many of the labels that chance chose differ from the commonest one, or from their prediction if fewer. */
    static int surprises(Sample sample) {
        double[] labels = Arrays.copyOf(sample.labels(), sample.randomLabels());
        int surprises = labels.length - commonestCount(labels);
        Guide guide = sample.best();
        if (guide == null) {
            return surprises;
        }
        double tolerance = sample.scale().type() == LabelScale.Type.NUMBER ? 0 : 0.5;
        double[] predictions = guide.predictions().values();
        long missed = IntStream.range(0, labels.length)
                .filter(i -> Math.abs(labels[i] - predictions[i]) > tolerance)
                .count();
        return (int) Math.min(surprises, missed);
    }

    private static int commonestCount(double[] labels) {
        double[] sorted = labels.clone();
        Arrays.sort(sorted);
        int most = 0;
        for (int i = 0, start = 0; i < sorted.length; i++) {
            start = sorted[i] == sorted[start] ? start : i;
            most = Math.max(most, i - start + 1);
        }
        return most;
    }
}
