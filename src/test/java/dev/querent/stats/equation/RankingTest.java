package dev.querent.stats.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.Designs;
import dev.querent.stats.Estimates;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Plan;
import dev.querent.stats.Plans;
import dev.querent.stats.Rankings;
import dev.querent.stats.Simulator;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RankingTest {
    private static final List<String> COLUMNS = List.of("x", "z");

    /** Labels have ties, and depend on x in a way that only the prediction knows. */
    private static FrameBuilder columns(int size, long seed) {
        Random random = new Random(IdHash.mix(seed));
        double[] x = random.doubles(size).map(u -> random.nextGaussian()).toArray();
        double[] z = random.doubles(size).toArray();
        double[] prediction = IntStream.range(0, size)
                .mapToDouble(i -> 0.6 * x[i] - z[i] + Math.sin(3 * x[i]))
                .toArray();
        return FrameBuilder.of(size)
                .numbers("x", x)
                .numbers("z", z)
                .numbers("prediction", prediction)
                .numbers(
                        "label",
                        Arrays.stream(prediction)
                                .map(p -> Math.round(3 * p + 1.5 * random.nextGaussian()))
                                .toArray());
    }

    private static Simulator.Trial study(Designs design, Frame pool, long seed, int budget) {
        return new Simulator(design.build(), pool, null, pool.numbers("label")).run(seed, budget);
    }

    private static PoolSummary summary(Simulator.Trial trial, Frame pool, Estimator estimator) {
        return Estimates.summarize(
                trial.design(), trial.design().statistics().get(0), pool, trial.past(), trial.answers(), estimator);
    }

    private static Estimate estimate(Simulator.Trial trial, Frame pool, Estimator estimator, Scope scope) {
        return estimate(trial, summary(trial, pool, estimator), estimator, scope);
    }

    private static Estimate estimate(Simulator.Trial trial, PoolSummary summary, Estimator estimator, Scope scope) {
        return Estimates.estimate(
                trial.design(),
                trial.design().statistics().get(0),
                summary,
                trial.draws(),
                trial.answers(),
                EstimateOptions.of(estimator, 0.9, scope, IntervalKind.ADJUSTED));
    }

    private static double[] scores(Simulator.Trial trial, Frame pool) {
        return Rankings.scores(
                trial.design(),
                trial.design().statistics().get(0),
                estimate(trial, pool, Estimator.CALIBRATED_AIPW, Scope.POOL),
                pool);
    }

    private static Estimate census(StatisticSpec spec, Frame pool) {
        Simulator.Trial trial = study(Designs.of(spec).prediction(null), pool, 1, pool.size());
        return estimate(trial, pool, Estimator.CALIBRATED_AIPW, Scope.POOL);
    }

    private static double[] values(Estimate estimate) {
        return estimate.coefficients().stream()
                .mapToDouble(Estimate.Coefficient::value)
                .toArray();
    }

    /** The mean logistic loss of some items' pairs, written out; {@code mass} is what the pairs' weights are divided by. */
    private static double risk(Frame pool, String column, int[] rows, double[] weights, double mass, double[] theta) {
        double[] x = pool.numbers("x");
        double[] z = pool.numbers("z");
        double[] y = pool.numbers(column);
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                double d = theta[0] * (x[rows[i]] - x[rows[j]]) + theta[1] * (z[rows[i]] - z[rows[j]]);
                double win = (1 + Math.signum(y[rows[i]] - y[rows[j]])) / 2;
                sum += weights[i] * weights[j] * (Math.log1p(Math.exp(d)) - win * d);
            }
        }
        return sum / mass;
    }

    /** Compass search, which needs no derivative. */
    private static double[] minimise(ToDoubleFunction<double[]> risk) {
        double[] best = new double[2];
        double least = risk.applyAsDouble(best);
        for (double step = 1; step > 1e-5; ) {
            double before = least;
            for (int move = 0; move < 4; move++) {
                double[] other = best.clone();
                other[move / 2] += move % 2 == 0 ? step : -step;
                double value = risk.applyAsDouble(other);
                best = value < least ? other : best;
                least = Math.min(least, value);
            }
            step = least < before ? step : step / 2;
        }
        return best;
    }

    @ParameterizedTest
    @EnumSource(names = {"CLASSICAL", "AIPW", "UNNORMALIZED_AIPW"})
    void eachOfThePapersEstimatorsMinimisesItsRisk(Estimator estimator) {
        ArrayFrame pool = columns(120, 1).build();
        Simulator.Trial trial = study(Designs.of(Designs.ranking(COLUMNS, null, null)), pool, 1, 70);
        int[] rows = trial.draws().rows();
        double[] w = Arrays.stream(Inclusion.probabilities(trial.draws(), trial.answers()))
                .map(p -> 1 / p)
                .toArray();
        double pairs = 120 * 119 / 2.0;
        double mass = estimator == Estimator.UNNORMALIZED_AIPW
                ? pairs
                : (Math.pow(Arrays.stream(w).sum(), 2)
                                - Arrays.stream(w).map(v -> v * v).sum())
                        / 2;
        int[] all = IntStream.range(0, 120).toArray();
        double[] ones = Arrays.stream(all).mapToDouble(i -> 1).toArray();

        double[] expected = minimise(theta -> risk(pool, "label", rows, w, mass, theta)
                + (estimator == Estimator.CLASSICAL
                        ? 0
                        : risk(pool, "prediction", all, ones, pairs, theta)
                                - risk(pool, "prediction", rows, w, mass, theta)));

        assertThat(values(estimate(trial, pool, estimator, Scope.POOL))).containsExactly(expected, within(1e-3));
    }

    @Test
    void aCensusIsThePoolsMinimiserOnAnyScale() {
        ArrayFrame pool = columns(100, 2).build();
        int[] all = IntStream.range(0, 100).toArray();
        double[] expected = minimise(theta ->
                risk(pool, "label", all, Arrays.stream(all).mapToDouble(i -> 1).toArray(), 1, theta));
        ArrayFrame rescaled = columns(100, 2)
                .numbers(
                        "x",
                        Arrays.stream(pool.numbers("x"))
                                .map(x -> 1e12 + 1e6 * x)
                                .toArray())
                .build();

        Estimate estimate = census(Designs.ranking(COLUMNS, null, null), rescaled);

        assertThat(new double[] {1e6 * values(estimate)[0], values(estimate)[1]})
                .containsExactly(expected, within(1e-3));
        assertThat(estimate.coefficients()).allMatch(coefficient -> coefficient.standardError() == 0);
    }

    @Test
    void leastSquaresGivesTheRegressionSlopesWithTextAsIndicators() {
        // Within each site y rises by 2 for each x, and the residuals (1, −2, 1) are orthogonal to both columns.
        ArrayFrame pool = FrameBuilder.of(7)
                .numbers("x", 1, 2, 3, 1, 2, 3, 5)
                .words("site", "north", "north", "north", "south", "south", "south", "south")
                .numbers("label", 13, 12, 17, 2, 4, 6, 10)
                .build();

        Estimate estimate = census(Designs.ranking(List.of("x", "site"), "least_squares", null), pool);

        assertThat(estimate.coefficients())
                .extracting(Estimate.Coefficient::column)
                .containsExactly("x", "site=north");
        assertThat(values(estimate)).containsExactly(new double[] {2, 10}, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"collinear, x twice", "separable, label z", "separable, split z"})
    void whatHasNoFitGetsAReasonAndARidgeCuresIt(String code, String names) {
        ArrayFrame plain = columns(80, 3).build();
        double[] x = plain.numbers("x");
        FrameBuilder builder = columns(80, 3)
                .numbers("twice", Arrays.stream(x).map(v -> 2 * v + 1).toArray());
        if (names.startsWith("label")) {
            builder.numbers("label", x);
        } else if (names.startsWith("split")) {
            // Two items tie, and the rest are in x's order.
            double[] tied = x.clone();
            tied[1] = x[0];
            builder.numbers("split", tied)
                    .numbers("label", tied)
                    .numbers(
                            "z",
                            IntStream.range(0, 80).mapToDouble(i -> i / 2 % 7).toArray());
        }
        List<String> columns = List.of(names.split(" "));

        Estimate estimate = census(Designs.ranking(columns, null, null), builder.build());

        assertThat(estimate.warnings()).extracting(Warning::code).containsExactly(code);
        assertThat(estimate.coefficients()).hasSize(2).allMatch(coefficient -> coefficient.value() == null);
        assertThat(values(census(Designs.ranking(columns, null, 0.01), builder.build()))[0])
                .isPositive();
    }

    @Test
    void aConstantColumnIsRefused() {
        ArrayFrame pool = columns(3, 1).numbers("z", 4, 4, 4).build();

        assertThatThrownBy(() ->
                        Statistics.check(Designs.ranking(COLUMNS, null, null), LabelScale.NUMBER, pool.profiles()))
                .hasMessageContaining("'z' is constant");
    }

    @Test
    void scoresAndPlansComeFromTheStoredFit() {
        ArrayFrame pool = columns(1000, 4).build();
        Designs design = Designs.of(Designs.ranking(COLUMNS, null, null));
        Simulator.Trial trial = study(design, pool, 1, 200);
        PoolSummary fit = summary(trial, pool, Estimator.CALIBRATED_AIPW);
        double[] theta = values(estimate(trial, pool, Estimator.CALIBRATED_AIPW, Scope.POOL));

        double[] scores = scores(trial, pool);
        Plan plan = Plans.plan(
                trial.design(),
                trial.design().statistics().get(0),
                fit,
                trial.draws(),
                trial.answers(),
                new PlanOptions(0.9, Scope.POOL, List.of(500), null, null));

        double[] x = pool.numbers("x");
        double[] z = pool.numbers("z");
        assertThat(scores[5] - scores[9]).isCloseTo(theta[0] * (x[5] - x[9]) + theta[1] * (z[5] - z[9]), within(1e-9));
        assertThat(plan.coefficient()).isEqualTo("z");
        assertThat(plan.curve().get(0).width()).isBetween(0.35 * plan.width(), 0.6 * plan.width());
        assertThat(scores(study(design, pool, 1, 3), pool)).isNull();
    }

    /** 2,000 trials of two coefficients, each on a new pool: 0.03 is about six errors. */
    @Test
    @Tag("simulation")
    void intervalsCoverInBothScopesWithEveryEstimator() {
        StatisticSpec spec = Designs.ranking(COLUMNS, null, null);
        BiFunction<Integer, Long, double[]> truthOf = (size, seed) -> {
            ArrayFrame pool = columns(size, seed).build();
            return new PoolSummarizer(Designs.of(spec).build(), spec, null, pool, false)
                    .census(pool.numbers("label")).stream()
                            .mapToDouble(Linearisation::value)
                            .toArray();
        };
        double[] population = truthOf.apply(300_000, -1L);

        Map<String, Long> hits = LongStream.range(0, 2000)
                .parallel()
                .boxed()
                .<String>mapMulti((seed, covered) -> {
                    ArrayFrame pool = columns(800, seed).build();
                    Simulator.Trial trial = study(Designs.of(spec), pool, seed, 200);
                    PoolSummary normalized = summary(trial, pool, Estimator.AIPW);
                    PoolSummary unnormalized = summary(trial, pool, Estimator.UNNORMALIZED_AIPW);
                    Map.of(Scope.POOL, truthOf.apply(800, seed), Scope.POPULATION, population)
                            .forEach((scope, truth) -> {
                                for (Estimator estimator : Estimator.values()) {
                                    List<Estimate.Coefficient> found = estimate(
                                                    trial,
                                                    estimator == Estimator.UNNORMALIZED_AIPW
                                                            ? unnormalized
                                                            : normalized,
                                                    estimator,
                                                    scope)
                                            .coefficients();
                                    IntStream.range(0, 2)
                                            .filter(j -> found.get(j).interval().lower() <= truth[j]
                                                    && truth[j]
                                                            <= found.get(j)
                                                                    .interval()
                                                                    .upper())
                                            .forEach(j -> covered.accept(estimator + " " + scope));
                                }
                            });
                })
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));

        assertThat(hits)
                .hasSize(8)
                .allSatisfy((name, count) -> assertThat(count / 4000.0).as(name).isBetween(0.87, 0.93));
    }
}
