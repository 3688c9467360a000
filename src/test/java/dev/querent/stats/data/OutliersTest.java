package dev.querent.stats.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutliersTest {

    @ParameterizedTest
    @CsvSource({"3, true", "1, true", "-999, false", "85, false"})
    void amongHighRatingsALowOneIsTameAndACodeIsNot(double rare, boolean tame) {
        double[] ratings = IntStream.range(0, 200)
                .mapToDouble(i -> i < 4 ? rare : 4 + i % 2)
                .toArray();

        assertThat(Outliers.usualRange(ratings, Bounds.NONE).contains(rare)).isEqualTo(tame);
    }

    /** Every 32nd row is all that a quick look at this many sees. */
    @ParameterizedTest
    @CsvSource({"1", "1000"})
    void findsACodeInALargePoolWhateverTheRowsThatAreLookedAt(double spreadOfThose) {
        double[] values = IntStream.range(0, 32 * 4096)
                .mapToDouble(i -> i % 1000 == 1 ? -99_999 : Math.sin(i) * (i % 32 == 0 ? spreadOfThose : 1))
                .toArray();

        Bounds tame = Outliers.usualRange(values, Bounds.NONE);

        assertThat(Arrays.stream(values).filter(value -> !tame.contains(value)))
                .hasSize(132)
                .containsOnly(-99_999.0);
    }
}
