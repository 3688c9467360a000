package dev.querent.stats.policy;

import dev.querent.stats.Designs;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.Random;

/** Populations to draw pools from. Each has the columns x, noise, a, prediction and label; the prediction is biased. */
@SuppressWarnings("ImmutableEnumChecker") // Its records hold unmodifiable lists.
public enum World {
    SKEWED(LabelScale.NUMBER, StatisticSpec.of("gini_mean_difference", null)) {
        @Override
        double[] item(double x, Random random) {
            return new double[] {x, Math.exp(0.5 * x), Math.exp(0.6 * x + 0.4 * random.nextGaussian())};
        }
    },
    ORDINAL(
            new LabelScale(LabelScale.Type.ORDINAL, null, null, List.of("0", "1", "2", "3", "4"), null),
            StatisticSpec.of("kendall_tau_a", "a")) {
        @Override
        double[] item(double x, Random random) {
            double quality = x + 0.6 * random.nextGaussian();
            return new double[] {grade(0.7 * quality + random.nextGaussian()), grade(0.8 * x - 0.4), grade(quality)};
        }
    },
    BINARY(LabelScale.BINARY, StatisticSpec.of("mean", null)) {
        @Override
        double[] item(double x, Random random) {
            return new double[] {x, logistic(3 * x - 0.5), random.nextDouble() < logistic(2 * x - 1) ? 1 : 0};
        }
    },
    /** About 3% are positive, and the classifier was made for even classes. */
    RARE(LabelScale.BINARY, StatisticSpec.of("mean", null)) {
        @Override
        double[] item(double x, Random random) {
            boolean positive = random.nextDouble() < 0.03;
            return new double[] {x, logistic(4 * (x + (positive ? 1.2 : -1.2))), positive ? 1 : 0};
        }
    };

    final LabelScale scale;
    final StatisticSpec statistic;

    World(LabelScale scale, StatisticSpec statistic) {
        this.scale = scale;
        this.statistic = statistic;
    }

    /** a, the prediction and the label. */
    abstract double[] item(double x, Random random);

    public Designs design() {
        return Designs.of(statistic).scale(scale);
    }

    public ArrayFrame pool(int size, long seed) {
        return columns(size, seed).build();
    }

    public FrameBuilder columns(int size, long seed) {
        Random random = new Random(IdHash.mix(seed));
        double[][] columns = new double[5][size];
        for (int i = 0; i < size; i++) {
            columns[3][i] = random.nextGaussian();
            columns[4][i] = random.nextDouble();
            double[] item = item(columns[3][i], random);
            for (int j = 0; j < item.length; j++) {
                columns[j][i] = item[j];
            }
        }
        return FrameBuilder.of(size)
                .numbers("a", columns[0])
                .numbers("prediction", columns[1])
                .numbers("label", columns[2])
                .numbers("x", columns[3])
                .numbers("noise", columns[4]);
    }

    private static double grade(double quality) {
        return Math.max(0, Math.min(4, Math.round(2.5 + quality)));
    }

    private static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}
