package dev.querent.stats.estimator;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The least length of each side of an interval, per z². A sample can miss a rare kind of item altogether, and then its
 * variance says nothing of them. For a mean of binary labels the floor is Σqᵢ(wᵢ/W)², about 1/m, as in Wilson's interval
 * with no event seen; for other bounded statistics it is scaled by their {@link Reach}.
 *
 * <p>For a mean, each side goes by the items that could move it that way. Only a positive can turn out to be a false one,
 * and where the policy samples positives densely, each stands for few.
 */
record Floor(double below, double above) {
    /** A sample with fewer surprises than this says little about how often they come. */
    static final int FEW_SURPRISES = 10;

    static Floor of(Sample sample, Linearisation labels, EstimateOptions.Scope scope, boolean varies) {
        Statistic statistic = sample.statistic();
        Bounds range = sample.range();
        boolean binary = sample.scale().type() == LabelScale.Type.BINARY;
        if (!range.finite()
                || (statistic.reach().gradual() && !binary && varies && surprises(sample) >= FEW_SURPRISES)) {
            return new Floor(0, 0);
        }
        double[] parts = Linearisation.means(labels.parts());
        double either =
                side(sample, scope, i -> range.width() * statistic.reach().of(sample.items(), i, parts), 0);
        if (statistic.degree() > 1 || parts.length > 1) {
            return new Floor(either, either);
        }
        double[] values = labels.parts().get(0).values();
        return new Floor(
                side(sample, scope, i -> values[i] - range.lower(), either),
                side(sample, scope, i -> range.upper() - values[i], either));
    }

    /** That of this estimate less another. */
    Floor minus(Floor other) {
        return new Floor(Math.max(below, other.above), Math.max(above, other.below));
    }

    /** What one missed item would have added to the estimate: the mean of q·w·room/W, weighted by w·room. */
    private static double side(
            Sample sample, EstimateOptions.Scope scope, IntToDoubleFunction room, double withNoRoom) {
        double total = 0;
        double squares = 0;
        for (int i = 0; i < sample.size(); i++) {
            double mass = sample.weights().get(i) * room.applyAsDouble(i);
            total += mass;
            squares += sample.chanceLeftOut(i, scope) * mass * mass;
        }
        return squares > 0 ? squares / (total * sample.weights().total()) : withNoRoom;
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
