package dev.querent.stats.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BreakpointsTest {
    static List<double[]> points() {
        Random random = new Random(1);
        return List.of(
                new double[] {3},
                new double[] {0, 0, 1, 1, 1, 2},
                new double[] {0, Double.MIN_VALUE, 2 * Double.MIN_VALUE},
                new double[] {-Double.MAX_VALUE, 0, 1, Double.MAX_VALUE},
                DoubleStream.generate(() -> 1e9 + random.nextGaussian())
                        .limit(32)
                        .sorted()
                        .toArray(),
                DoubleStream.generate(() -> Math.exp(10 * random.nextGaussian()))
                        .limit(2000)
                        .sorted()
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("points")
    void findsWhatASearchOfAllPointsDoes(double[] sorted) {
        var breakpoints = new Breakpoints(sorted);
        double[] points = breakpoints.points();

        assertThat(points).isEqualTo(Arrays.stream(sorted).distinct().toArray());
        Arrays.stream(points)
                .flatMap(point -> DoubleStream.of(
                        Math.nextDown(point), point, Math.nextUp(point), point / 2, 2 * point, Double.NaN))
                .forEach(value -> assertThat(breakpoints.floor(value))
                        .as("at %s", value)
                        .isEqualTo(Math.max(
                                0,
                                Arrays.stream(points)
                                                .filter(point -> point <= value)
                                                .count()
                                        - 1)));
    }
}
