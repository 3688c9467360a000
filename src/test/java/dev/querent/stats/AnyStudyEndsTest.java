package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * Whatever study is accepted runs to its last refit, and has an estimate whose numbers are all finite. For a long run,
 * pass {@code -Dstudies=20000}.
 */
@Tag("simulation")
class AnyStudyEndsTest {
    private static final List<String> COLUMNS = List.of(
            "normal",
            "constant",
            "blank",
            "holes",
            "text",
            "huge",
            "tiny",
            "copy",
            "lone",
            "flag",
            "words",
            "others",
            "classes",
            "errors");
    private static final List<LabelScale> SCALES = List.of(
            LabelScale.NUMBER,
            new LabelScale(LabelScale.Type.NUMBER, 0.0, 4.0, null, null),
            LabelScale.BINARY,
            LabelScale.of(LabelScale.Type.BINARY, List.of("FAIL", "PASS")),
            TraitPool.ORDINAL,
            new LabelScale(LabelScale.Type.ORDINAL, null, null, List.of("a", "b", "c"), List.of(-1.0, 0.0, 10.0)),
            TraitPool.CATEGORY);

    static IntStream seeds() {
        // The last two have a variance that overflows.
        return IntStream.concat(IntStream.range(0, Integer.getInteger("studies", 200)), IntStream.of(1954, 2078));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anAcceptedStudyEndsWithoutAStandIn(int seed) {
        Random random = new Random(IdHash.mix(seed));
        List<StatisticType> types = Statistics.catalog();
        StatisticType type = types.get(seed % types.size());
        LabelScale scale = pick(
                random,
                SCALES.stream()
                        .filter(one -> type.labelTypes().contains(one.type()))
                        .toList());
        int size = pick(random, List.of(1, 2, 3, 8, 40, 40, 120, 120, 400));
        double[] labels = labels(random, scale, size);
        ArrayFrame pool = pool(random, scale, labels);
        StatisticSpec spec = accepted(random, type, scale, pool)
                .orElse(StatisticSpec.of(scale.type() == LabelScale.Type.CATEGORY ? "distribution" : "mean", null));
        StudyDesign design = design(random, spec, scale, size).build();
        int budget = pick(random, List.of(1, size, size, 1 + size / 2, 1 + 3 * size / 4));
        Frame history = design.historyLabelColumn() == null ? null : pool(random, scale, labels(random, scale, size));

        Scenario.Run run = new Scenario(pool, history, labels, design).run(seed, budget);

        for (Estimator estimator : Estimator.values()) {
            EstimateOptions options = EstimateOptions.of(
                    estimator,
                    0.9,
                    pick(random, List.of(Scope.values())),
                    pick(random, List.of(IntervalKind.ADJUSTED, IntervalKind.WALD, IntervalKind.ANYTIME)));
            Estimate estimate = run.estimate(run.skipping(position -> random.nextInt(20) == 0), options.together());
            assertThat(JsonMapper.shared().writeValueAsString(estimate))
                    .as("%s", design)
                    .doesNotContain("NaN", "Infinity", "simpler_model");
            assertThat(estimate.values())
                    .allMatch(value -> value.interval() == null
                            || value.interval().lower() <= value.interval().upper());
            assertThat(estimate.values().stream().allMatch(value -> value.interval() != null)
                            || estimate.groups() != null
                            || !estimate.warnings().isEmpty())
                    .as("a reason for %s", estimate)
                    .isTrue();
        }
        assertThat(run.trial.draws().rounds())
                .as("%s", design)
                .allSatisfy(
                        round -> assertThat(Scenario.codes(round.warnings())).doesNotContain("simpler_model"));
        assertThat(run.view(run.trial.answers()).probabilities())
                .hasSizeGreaterThanOrEqualTo(run.trial.draws().size());
        assertThat(run.plan().toString()).doesNotContain("NaN", "Infinity");
    }

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static double[] labels(Random random, LabelScale scale, int size) {
        int classes = Bounds.of(scale).finite() ? (int) Bounds.of(scale).upper() + 1 : 5;
        double unit = Bounds.of(scale).finite() ? 1 : pick(random, List.of(1.0, -1.0, 1e29, 1e-29));
        List<IntToDoubleFunction> kinds = List.of(
                i -> 0,
                i -> classes - 1,
                i -> i == 0 ? 1 : 0,
                i -> random.nextInt(classes),
                i -> random.nextInt(classes),
                i -> i % 2);
        return Column.plus(new double[size], unit, TraitPool.numbers(size, pick(random, kinds)));
    }

    private static ArrayFrame pool(Random random, LabelScale scale, double[] labels) {
        int size = labels.length;
        double[] normal = TraitPool.numbers(size, i -> random.nextGaussian());
        Function<IntFunction<String>, String[]> words =
                cell -> IntStream.range(0, size).mapToObj(cell).toArray(String[]::new);
        IntFunction<String> label = i -> scale.values() == null
                ? Double.toString(labels[i])
                : scale.values().get((int) labels[i]);
        return FrameBuilder.of(size)
                .numbers("normal", normal)
                .numbers("constant", TraitPool.numbers(size, i -> 7))
                .numbers("blank", TraitPool.numbers(size, i -> Double.NaN))
                .numbers("holes", TraitPool.numbers(size, i -> i % 3 == 1 ? Double.NaN : normal[i]))
                .words("text", words.apply(i -> "text " + random.nextLong()))
                .numbers("huge", Column.times(1e300, normal))
                .numbers("tiny", Column.times(1e-300, normal))
                .numbers("copy", normal)
                .numbers("lone", TraitPool.numbers(size, i -> i == 0 ? 1e9 : 0))
                .numbers("flag", TraitPool.numbers(size, i -> random.nextInt(2)))
                .words("words", words.apply(i -> pick(random, List.of("x", "y", "z"))))
                .words("others", words.apply(i -> pick(random, List.of("x", "y", "Y", "w"))))
                .words("classes", words.apply(i -> label.apply(random.nextInt(size))))
                .words("errors", words.apply(i -> i % 9 == 4 ? "ERROR" : label.apply(i)))
                .words("known", words.apply(i -> i % 4 == 3 ? label.apply(i) : ""))
                .words("label", words.apply(label))
                .build();
    }

    /** Fills a type's parameters at random, until the checks let them through. */
    private static Optional<StatisticSpec> accepted(
            Random random, StatisticType type, LabelScale scale, ArrayFrame pool) {
        for (int attempt = 0; attempt < 300; attempt++) {
            Map<String, Object> fields = new HashMap<>(Map.of("type", type.type()));
            type.parameters().stream()
                    .filter(parameter -> parameter.required() || random.nextBoolean())
                    .forEach(parameter -> fields.put(
                            parameter.name(),
                            switch (parameter.kind()) {
                                case COLUMN, NUMERIC_COLUMN, LABEL_COLUMN, CLASS_COLUMN, SCORE_COLUMN ->
                                    pick(random, COLUMNS);
                                case COLUMN_PAIRS -> List.of(fields.getOrDefault("columns", List.of()));
                                case NUMBERS -> List.of(0.5, -1.0);
                                case COLUMNS -> List.of(pick(random, COLUMNS), pick(random, COLUMNS));
                                case GROUPS -> List.of("x", "y");
                                case LABEL_VALUE -> scale.values() == null ? "1" : pick(random, scale.values());
                                case CHOICE -> pick(random, parameter.choices());
                                case TEXT -> pick(random, List.of("y1 > 1", "1.0 / y1", "y1 * y2"));
                                case INTEGER -> 1 + random.nextInt(2);
                                case NUMBER -> pick(random, List.of(0.001, 0.5));
                            }));
            if (random.nextInt(4) == 0) {
                fields.put("by", pick(random, COLUMNS));
            }
            fields.put("omitBlanks", random.nextInt(4) == 0);
            StatisticSpec spec = JsonMapper.shared().convertValue(fields, StatisticSpec.class);
            if (catchThrowableOfType(InvalidDesignException.class, () -> Statistics.check(spec, scale, pool.profiles()))
                    == null) {
                return Optional.of(spec);
            }
        }
        return Optional.empty();
    }

    private static Designs design(Random random, StatisticSpec spec, LabelScale scale, int size) {
        Designs design = Designs.of(spec)
                .scale(scale)
                .policy(pick(
                        random,
                        List.of(Policy.Type.UNIFORM, Policy.Type.LEARNED, Policy.Type.ADAPTIVE, Policy.Type.ADAPTIVE)))
                .sampling(pick(random, List.of(Policy.Sampling.values())))
                .prediction(
                        random.nextInt(5) == 0
                                ? null
                                : pick(
                                        random,
                                        scale.type() == LabelScale.Type.CATEGORY
                                                ? List.of("classes", "errors")
                                                : List.of(
                                                        "normal",
                                                        "constant",
                                                        "holes",
                                                        "huge",
                                                        "tiny",
                                                        "lone",
                                                        "classes",
                                                        "errors")))
                .features(Stream.generate(() -> pick(random, COLUMNS))
                        .limit(random.nextInt(4))
                        .distinct()
                        .toList());
        List<Runnable> changes = List.of(
                design::linear,
                design::history,
                () -> design.score("flag"),
                () -> design.score("flag").tuneTau(),
                () -> design.policy(Policy.Type.ADAPTIVE).tuneTau(),
                () -> design.policy(Policy.Type.ADAPTIVE).target(Policy.Target.RESIDUAL),
                () -> design.known(size > 3 ? "known" : null),
                () -> design.stop(new StopRule(0.3, null, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED)));
        changes.stream().filter(change -> random.nextInt(7) == 0).forEach(Runnable::run);
        return design;
    }
}
