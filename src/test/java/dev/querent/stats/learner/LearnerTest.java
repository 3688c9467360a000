package dev.querent.stats.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.learner.MeanLearner.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearnerTest {
    private static final int POOL = 4000;
    private static final int[] LABELLED = IntStream.range(0, 600).toArray();

    private final double[] truth = new double[POOL];
    private final double[] labels = new double[POOL];
    private final double[] guess = new double[POOL];
    private final ArrayFrame pool;

    /** The label depends on an interaction, a word and whether a cell is missing. */
    LearnerTest() {
        Random random = new Random(3);
        double[] x = new double[POOL];
        double[] gappy = new double[POOL];
        String[] colour = new String[POOL];
        for (int i = 0; i < POOL; i++) {
            x[i] = 1e9 + random.nextGaussian();
            gappy[i] = random.nextInt(4) == 0 ? Double.NaN : random.nextGaussian();
            colour[i] = List.of("red", "green", "blue", "").get(random.nextInt(4));
            guess[i] = random.nextGaussian();
            truth[i] = 0.5 * guess[i]
                    + (Double.isNaN(gappy[i]) ? 1 : 0)
                    + (colour[i].equals("red") ? 2 : -1) * (x[i] - 1e9);
            labels[i] = truth[i] + 0.3 * random.nextGaussian();
        }
        pool = FrameBuilder.of(POOL)
                .numbers("x", x)
                .numbers("gappy", gappy)
                .words("colour", colour)
                .build();
    }

    private CrossFit regression() {
        Features features = new Features(
                pool, pool.idHashes(), pool.idHashes(), 5, List.of("x", "gappy", "colour"), null, new int[0]);
        return new Examples(features, LABELLED).on(List.of(new Signal(guess, new double[0])));
    }

    private double error(Effort effort) {
        CrossFit regression = regression();
        double[] predicted = regression
                .predict(MeanLearner.fit(regression, Arrays.copyOf(labels, 600), effort))
                .pool();
        return IntStream.range(600, POOL)
                .mapToDouble(i -> Math.pow(predicted[i] - truth[i], 2))
                .average()
                .orElseThrow();
    }

    @Test
    void treesFindWhatAnAdditiveModelCannot() {
        // The interaction has a variance of 27/16, and the additive part of 1/2.
        assertThat(error(Effort.LINEAR)).isBetween(1.6, 1.95);
        assertThat(error(Effort.THOROUGH)).isLessThan(0.3);
    }

    @Test
    void treesAreEvaluatedAsXgboostDoes() throws Exception {
        CrossFit regression = regression();
        double[][] targets = regression.inEveryFold(Arrays.copyOf(labels, 600));
        try (Boosting boosting = new Boosting(regression, 0, targets, new Boosting.Shape(4, 0.3, 5, 0.6))) {
            boosting.grow(7);
            double[] theirs = boosting.grow(8);

            assertThat(regression.outOfFold(boosting.forests())).containsExactly(theirs, within(1e-4));
        }
    }

    @Test
    void noModelSeesTheLabelsOfItsOwnFold() {
        CrossFit regression = regression();
        double[] sizes = Arrays.stream(labels, 0, 600).map(Math::abs).toArray();
        double[] before =
                regression.predict(SizeLearner.fit(regression, sizes, true)).pool();
        Arrays.setAll(sizes, i -> regression.folds[i] == 2 ? 50 * sizes[i] : sizes[i]);
        double[] after =
                regression.predict(SizeLearner.fit(regression, sizes, true)).pool();
        byte[] folds = Folds.of(pool.idHashes(), 5);
        assertThat(IntStream.range(0, POOL)).allMatch(i -> (before[i] == after[i]) == (folds[i] == 2));
    }

    @Test
    void fitsAreTheSameOnAnyThread() {
        assertThat(IntStream.range(0, 3)
                        .parallel()
                        .mapToDouble(run -> error(Effort.QUICK))
                        .distinct())
                .hasSize(1);
    }
}
