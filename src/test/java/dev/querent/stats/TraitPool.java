package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A simulated pool. A hidden trait drives the label, and a biased model sees part of it. The columns are {@code prediction},
 * two scores {@code a} and {@code b}, a {@code paired} measure, a classifier's {@code answer}, a {@code group} that shifts the
 * label, a {@code coin} and a {@code rival} that do not, a sampling {@code priority}, and the labels themselves.
 */
public record TraitPool(ArrayFrame frame, LabelScale scale, double[] labels) {
    public static final LabelScale ORDINAL =
            new LabelScale(LabelScale.Type.ORDINAL, null, null, List.of("1", "2", "3", "4", "5"), null);
    public static final LabelScale CATEGORY =
            new LabelScale(LabelScale.Type.CATEGORY, null, null, List.of("cat", "dog", "None", "NA"), null);

    public static TraitPool of(LabelScale scale, int size) {
        return of(scale, size, 1);
    }

    public static TraitPool of(LabelScale scale, int size, long seed) {
        Random random = new Random(seed);
        double[] group = random.ints(size, 0, 3).asDoubleStream().toArray();
        double[] seen = numbers(size, i -> 0.8 * random.nextGaussian() + 0.3 * (group[i] - 1));
        double[] trait = numbers(size, i -> seen[i] + 0.55 * random.nextGaussian());
        double[] labels = numbers(size, i -> label(scale, trait[i]));
        double[] answers = numbers(size, i -> label(scale, trait[i] + 0.4 * random.nextGaussian()));
        double[] predictions = numbers(size, i -> switch (scale.type()) {
            case NUMBER -> 0.8 * label(scale, seen[i]) + 1;
            case BINARY -> 1 / (1 + Math.exp(1 - 4 * seen[i]));
            case ORDINAL, CATEGORY -> label(scale, seen[i] + 0.1);
        });
        ArrayFrame frame = FrameBuilder.of(size)
                .words("prediction", cells(scale, predictions))
                .words("answer", cells(scale, answers))
                .numbers("a", numbers(size, i -> Math.rint(10 * (trait[i] + 0.9 * random.nextGaussian()))))
                .numbers("b", numbers(size, i -> seen[i] + 1.3 * random.nextGaussian()))
                .numbers("paired", numbers(size, i -> label(scale, trait[i] - 0.15 + 0.8 * random.nextGaussian())))
                .words(
                        "group",
                        Arrays.stream(group)
                                .mapToObj(g -> List.of("low", "middle", "high").get((int) g))
                                .toArray(String[]::new))
                .words(
                        "coin",
                        Stream.generate(() -> random.nextBoolean() ? "heads" : "tails")
                                .limit(size)
                                .toArray(String[]::new))
                .numbers("priority", numbers(size, i -> Math.exp(0.4 * seen[i])))
                .words(
                        "rival",
                        random.ints(size, 0, 5)
                                .mapToObj(List.of("low", "middle", "high", "new", "old")::get)
                                .toArray(String[]::new))
                .words("label", cells(scale, labels))
                .build();
        return new TraitPool(frame, scale, labels);
    }

    public static double[] numbers(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    public Scenario scenario(String statistic, Policy policy) {
        return new Scenario(frame, scale, labels, Scenario.spec(statistic), policy);
    }

    private static double label(LabelScale scale, double trait) {
        return switch (scale.type()) {
            case NUMBER -> 10 * Math.exp(0.45 * trait);
            case BINARY -> trait > 0.4 ? 1 : 0;
            case ORDINAL -> Math.max(0, Math.min(4, Math.rint(2.4 + 1.2 * trait)));
            case CATEGORY -> trait < -0.9 ? 2 : trait < 0.2 ? 0 : trait < 1.1 ? 1 : 3;
        };
    }

    private static String[] cells(LabelScale scale, double[] codes) {
        return Arrays.stream(codes)
                .mapToObj(code -> scale.values() == null
                        ? Double.toString(code)
                        : scale.values().get((int) code))
                .toArray(String[]::new);
    }
}
