package dev.querent.stats.inference;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far each item's influence could fall, and rise, if its label were another.
 *
 * @param flips whether that is known from trying each other class; else it is the most that the statistic's {@link
 *     Sensitivity} allows
 */
record Room(double[] down, double[] up, boolean flips) {
    /** A sample with fewer surprises than this says little about how often they come. */
    static final int FEW_SURPRISES = 10;

    private static final int MOST_CLASSES = 20;
    /** A probe has an influence like any item, and changes nobody else's. */
    private static final double PROBE_WEIGHT = 1e-12;

    static Room of(SampleValue value, boolean varies) {
        LabelledSample sample = value.sample();
        UStatistic statistic = value.labels().kernels();
        Bounds range = value.labels().range();
        LabelScale.Type type = sample.scale().type();
        boolean gradual = statistic != null && statistic.sensitivity().gradual() && type != LabelScale.Type.BINARY;
        // The worst case of what moves by degrees is far from any real sample, and fades as the labels show their
        // spread.
        double share = gradual && varies ? 1 - surprises(sample) / (double) FEW_SURPRISES : 1;
        if (statistic == null || !range.finite() || share <= 0) {
            return new Room(new double[sample.size()], new double[sample.size()], false);
        }
        if (!gradual && type != LabelScale.Type.NUMBER && Coding.classes(sample.scale()) <= MOST_CLASSES) {
            Room flips = ofFlips(statistic, sample);
            // At a turning point no flip moves the value, to the first order.
            if (Arrays.stream(Column.join(flips.down, flips.up)).anyMatch(move -> move > 0)) {
                return flips;
            }
        }
        List<Projection> projections = statistic.project(sample.units());
        double[] own = projections.get(0).values();
        if (statistic.degree() == 1 && projections.size() == 1) {
            return new Room(
                    Arrays.stream(own).map(h -> share * (h - range.lower())).toArray(),
                    Arrays.stream(own).map(h -> share * (range.upper() - h)).toArray(),
                    false);
        }
        double[] parts = projections.stream().mapToDouble(Projection::mean).toArray();
        double[] either = new double[own.length];
        Arrays.setAll(
                either, i -> share * range.width() * statistic.sensitivity().of(sample.units(), i, parts));
        return new Room(either, either, false);
    }

    private static Room ofFlips(UStatistic statistic, LabelledSample sample) {
        int size = sample.size();
        int classes = Coding.classes(sample.scale());
        // The sample, then a probe for each item with each other class.
        int[] rows =
                IntStream.range(0, size * classes).map(place -> place % size).toArray();
        double[] labels = new double[rows.length];
        double[] weights = new double[rows.length];
        for (int place = 0; place < rows.length; place++) {
            labels[place] = (sample.labels()[rows[place]] + Math.floorDiv(place, size)) % classes;
            weights[place] = place < size ? sample.weights().get(place) : PROBE_WEIGHT;
        }
        Units probed = new Units(
                Outcomes.of(labels),
                sample.units().covariates().select(rows),
                Weights.of(weights),
                sample.units().poolSize());
        double[] influence = UStatistics.of(statistic).linearise(probed).get(0).influence();
        Room room = new Room(new double[size], new double[size], true);
        for (int place = size; place < rows.length; place++) {
            int item = rows[place];
            double move = influence[place] - influence[item];
            move = Math.abs(move) > 1e-6 ? move : 0;
            room.up[item] = Math.max(room.up[item], move);
            room.down[item] = Math.max(room.down[item], -move);
        }
        return room;
    }

    /** How many of the labels that chance chose differ from the commonest one, or from their prediction if fewer; as in {@link #uncommon}, up to a few. */
    static int surprises(LabelledSample sample) {
        Auxiliaries auxiliaries = sample.best();
        if (auxiliaries == null) {
            return uncommon(sample);
        }
        double tolerance = sample.scale().type() == LabelScale.Type.NUMBER ? 0 : 0.5;
        double[] predictions = auxiliaries.predictions().values();
        long missed = IntStream.range(0, sample.design().randomLabels())
                .filter(i -> Math.abs(sample.labels()[i] - predictions[i]) > tolerance)
                .limit(FEW_SURPRISES)
                .count();
        return (int) Math.min(uncommon(sample), missed);
    }

    /** Counts no further than {@link #FEW_SURPRISES}. Short of that, the commonest label is among the first so many. */
    static int uncommon(LabelledSample sample) {
        double[] labels = sample.labels();
        int size = sample.design().randomLabels();
        return (int) Arrays.stream(labels, 0, Math.min(size, FEW_SURPRISES))
                .mapToLong(common -> Arrays.stream(labels, 0, size)
                        .filter(label -> label != common)
                        .limit(FEW_SURPRISES)
                        .count())
                .min()
                .orElse(0);
    }
}
