package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Random;

/** Pools with few positives. Each has a {@code label}, a {@code prediction}, and a classifier's {@code answer}. */
public final class RarePools {
    private RarePools() {}

    /** A model that is well calibrated, but gives this share of the positives the lowest scores of all. */
    public static ArrayFrame simulated(double positives, double hidden) {
        Random random = new Random(1);
        int size = 10_000;
        double[] labels = TraitPool.numbers(size, i -> i < positives * size ? 1 : 0);
        double[] scores = TraitPool.numbers(size, i -> {
            double evidence =
                    i < hidden * positives * size ? -3 - random.nextDouble() : 3 * labels[i] + random.nextGaussian();
            return 1 / (1 + (1 - positives) / positives * Math.exp(4.5 - 3 * evidence));
        });
        return of(labels, scores, 0.3);
    }

    /** The classifier says yes above the {@code cut}. */
    public static ArrayFrame of(double[] labels, double[] scores, double cut) {
        return FrameBuilder.of(labels.length)
                .numbers("label", labels)
                .numbers("prediction", scores)
                .numbers("answer", TraitPool.numbers(labels.length, i -> scores[i] > cut ? 1 : 0))
                .build();
    }

    public static StatisticSpec statistic(String type) {
        return StatisticSpec.of(type, type.equals("mean") ? null : type.equals("auc") ? "prediction" : "answer");
    }
}
