package dev.querent.stats.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.learner.Examples;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.policy.PredictiveDistribution.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** From two forecasts to one, and from expected sizes to a raw score. */
class ForecastsTest {
    private static final int SIZE = 2000;

    private final StudyData data = new StudyData(World.SKEWED.design().build(), World.SKEWED.pool(SIZE, 1), null);
    private final Training training =
            new Training(new Examples(data.features(), IntStream.range(0, SIZE).toArray()), all(0), all(1));

    private static double[] all(double value) {
        return IntStream.range(0, SIZE).mapToDouble(row -> value).toArray();
    }

    private static Moments moments(double mean, double deviation) {
        return new Moments(new Signal(all(mean), new double[0]), new Signal(all(deviation), new double[0]));
    }

    @Test
    void aMixtureHasTheShareThatFitsAndTheSpreadOfBoth() {
        Moments mixed = Mixture.of(data, training, all(1), moments(0, 1), moments(4, 3));

        // A quarter of the second: the variance is ¾·1 + ¼·9 within them, and ¾·¼·16 between them.
        assertThat(mixed.mean().pool()).containsExactly(all(1), within(0.01));
        assertThat(mixed.deviation().pool()).containsExactly(all(Math.sqrt(6)), within(0.01));
    }

    @Test
    void aFoldsShareIsChosenByTheOtherFolds() {
        double[] observed = all(0);
        Arrays.setAll(observed, row -> data.folds()[row] == 2 ? 4 : 0);

        double[] means = Mixture.of(data, training, observed, moments(0, 1), moments(4, 1))
                .mean()
                .pool();

        assertThat(IntStream.range(0, SIZE))
                .allMatch(row -> data.folds()[row] == 2 ? means[row] < 0.01 : means[row] > 0.8);
    }

    @Test
    void afterTrimmingLargeScoresAreInProportionToTheirSizes() {
        double[] sizes = IntStream.range(0, SIZE).mapToDouble(row -> row % 10).toArray();
        Errors errors = new Errors(all(0), new Signal(sizes, new double[0]), false, List.of(), null, null);

        double[] raw = SizeModel.fit(data, training, errors, false, false)
                .orElseThrow()
                .pool();

        double mean = Arrays.stream(raw).average().orElseThrow();
        double[] trimmed = Arrays.stream(raw).map(v -> 0.7 * v / mean + 0.3).toArray();
        assertThat(trimmed[0]).isCloseTo(0.3, within(1e-12));
        // Trimming the sizes themselves would give 1.58.
        assertThat(trimmed[9] / trimmed[5]).isCloseTo(9 / 5.0, within(0.06));
    }
}
