package dev.querent.stats.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildValuesTest {

    @ParameterizedTest
    @CsvSource({"3, true", "1, true", "-999, false", "85, false"})
    void amongHighRatingsALowOneIsTameAndACodeIsNot(double rare, boolean tame) {
        double[] ratings = IntStream.range(0, 200)
                .mapToDouble(i -> i < 4 ? rare : 4 + i % 2)
                .toArray();

        assertThat(WildValues.tameRange(ratings, Bounds.NONE).contains(rare)).isEqualTo(tame);
    }
}
