package dev.querent.stats.inference;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Sensitivity;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.spec.EstimateOptions;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The least length of each side of an interval, per z². A sample can miss a rare kind of item altogether, and then its
 * variance says nothing of them. For a mean of binary labels the floor is Σqᵢ(wᵢ/W)², about 1/m, as in Wilson's interval
 * with no event seen; for other bounded statistics it is scaled by their {@link Sensitivity}.
 *
 * <p>For a mean, each side goes by the items that could move it that way. Only a positive can turn out to be a false one,
 * and where the policy samples positives densely, each stands for few.
 */
record RareEventBound(double below, double above) {
    /** A sample with fewer surprises than this says little about how often they come. */
    static final int FEW_SURPRISES = 10;

    static final RareEventBound NONE = new RareEventBound(0, 0);

    static RareEventBound of(SampleValue value, EstimateOptions.Scope scope, boolean varies) {
        LabelledSample sample = value.sample();
        UStatistic statistic = value.labels().kernels();
        Bounds range = value.labels().range();
        boolean binary = sample.scale().type() == LabelScale.Type.BINARY;
        if (statistic == null
                || !range.finite()
                || (statistic.sensitivity().gradual() && !binary && varies && surprises(sample) >= FEW_SURPRISES)) {
            return NONE;
        }
        List<Projection> projections = statistic.project(sample.units());
        double[] parts = projections.stream().mapToDouble(Projection::mean).toArray();
        double either =
                side(sample, scope, i -> range.width() * statistic.sensitivity().of(sample.units(), i, parts), 0);
        if (statistic.degree() > 1 || parts.length > 1) {
            return new RareEventBound(either, either);
        }
        double[] values = projections.get(0).values();
        return new RareEventBound(
                side(sample, scope, i -> values[i] - range.lower(), either),
                side(sample, scope, i -> range.upper() - values[i], either));
    }

    /** That of this estimate less another. */
    RareEventBound minus(RareEventBound other) {
        return new RareEventBound(Math.max(below, other.above), Math.max(above, other.below));
    }

    /** What one missed item would have added to the estimate: the mean of q·w·room/W, weighted by w·room. */
    private static double side(
            LabelledSample sample, EstimateOptions.Scope scope, IntToDoubleFunction room, double withNoRoom) {
        double total = 0;
        double squares = 0;
        for (int i = 0; i < sample.size(); i++) {
            double mass = sample.weights().get(i) * room.applyAsDouble(i);
            total += mass;
            squares += sample.design().leftOut(i, scope) * mass * mass;
        }
        return squares > 0 ? squares / (total * sample.weights().total()) : withNoRoom;
    }

    /** How many of the labels that chance chose differ from the commonest one, or from their prediction if fewer. */
    static int surprises(LabelledSample sample) {
        double[] labels = Arrays.copyOf(sample.labels(), sample.design().randomLabels());
        int surprises = labels.length - commonestCount(labels);
        Auxiliaries auxiliaries = sample.best();
        if (auxiliaries == null) {
            return surprises;
        }
        double tolerance = sample.scale().type() == LabelScale.Type.NUMBER ? 0 : 0.5;
        double[] predictions = auxiliaries.predictions().values();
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
