package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Years of a monitor in memory. Each batch is a new pool from a population, and one active round of 100 labels whose models
 * have learned from an earlier pool's. The alarm's limit is the calm population's own value.
 */
public record SimulatedMonitor(
        String name, LabelScale scale, String statistic, DoubleUnaryOperator label, Alternative side) {
    public static final int YEAR = 52;
    private static final int CALM = 26;
    private static final int POOL = 1000;
    private static final int LABELS = 100;
    private static final int HISTORY = 400;

    public static final List<SimulatedMonitor> ALL = List.of(
            new SimulatedMonitor(
                    "a share of 2%, above", LabelScale.BINARY, "mean", z -> z > 2.05 ? 1 : 0, Alternative.GREATER),
            new SimulatedMonitor(
                    "a share of 2%, below", LabelScale.BINARY, "mean", z -> z > 2.05 ? 1 : 0, Alternative.LESS),
            new SimulatedMonitor(
                    "a share of 50%, above", LabelScale.BINARY, "mean", z -> z > 0 ? 1 : 0, Alternative.GREATER),
            new SimulatedMonitor("a median, above", LabelScale.NUMBER, "median", Math::exp, Alternative.GREATER),
            new SimulatedMonitor(
                    "a long-tailed mean, below", LabelScale.NUMBER, "mean", z -> Math.exp(1.5 * z), Alternative.LESS));

    /**
     * What happened in the simulated years.
     *
     * @param falseAlarms the share of years with one, with every batch at the limit
     * @param untold the same, of alarms that did not say that they may be false
     * @param withDrift the same as the first, where the judge has drifted from what the models learned
     * @param delay the median number of batches to an alarm, once the value is two standard errors past the limit
     */
    public record Years(
            int years,
            double coverage,
            double changeCoverage,
            double falseAlarms,
            double untold,
            double withDrift,
            double delay) {}

    public Years run(int years) {
        double limit = truth(0);
        List<Estimate> calm = batches(0, years * YEAR, 0, 0, limit);
        List<Estimate> drifted = batches(1, years * YEAR, 0, 0.7, limit);
        double centre = calm.stream().mapToDouble(Estimate::value).average().orElseThrow();
        double error = Math.sqrt(calm.stream()
                .mapToDouble(each -> Math.pow(each.value() - centre, 2))
                .average()
                .orElseThrow());
        int sign = side == Alternative.GREATER ? 1 : -1;
        double shift = sign
                * Bisection.narrow(0, 4, 20, move -> sign * (truth(sign * move) - limit) > 2 * error)
                        .upper();
        List<Estimate> worse = batches(2, years * CALM, shift, 0, limit);
        double step = truth(shift) - limit;
        return new Years(
                years,
                share(calm.size(), k -> covers(calm.get(k).interval(), limit) ? 1 : 0),
                share(
                        worse.size(),
                        k -> covers(
                                        Change.between(
                                                        worse.get(k).whole(),
                                                        drifted.get(k).whole())
                                                .interval(),
                                        step)
                                ? 1
                                : 0),
                share(years, year -> raisedAt(year(calm, year)) < YEAR ? 1 : 0),
                share(years, year -> {
                    int at = raisedAt(year(calm, year));
                    return at < YEAR
                                    && year(calm, year).subList(0, at + 1).stream()
                                            .noneMatch(ChangeDetector::mayMislead)
                            ? 1
                            : 0;
                }),
                share(years, year -> raisedAt(year(drifted, year)) < YEAR ? 1 : 0),
                IntStream.range(0, years)
                        .map(year -> 1
                                - CALM
                                + raisedAt(Stream.concat(
                                                year(calm, year).stream().limit(CALM),
                                                worse.stream()
                                                        .skip((long) year * CALM)
                                                        .limit(CALM))
                                        .toList()))
                        .filter(delay -> delay > 0)
                        .sorted()
                        .skip(years / 2)
                        .findFirst()
                        .orElseThrow());
    }

    private static List<Estimate> year(List<Estimate> batches, int year) {
        return batches.subList(year * YEAR, (year + 1) * YEAR);
    }

    private static double share(int count, IntUnaryOperator holds) {
        return IntStream.range(0, count).map(holds).average().orElseThrow();
    }

    private static boolean covers(Estimate.Interval interval, double truth) {
        return interval != null && interval.lower() <= truth && truth <= interval.upper();
    }

    /** The number of batches before the one that raises the alarm; all of them if none does. */
    private static int raisedAt(List<Estimate> batches) {
        var detector = new ChangeDetector();
        return (int) batches.stream()
                .takeWhile(batch -> batch.test().pValue() == null
                        || detector.add(batch.test().pValue()) < 1000)
                .count();
    }

    /** By the midpoint rule over the normal trait. */
    private double truth(double shift) {
        if (statistic.equals("median")) {
            return label.applyAsDouble(shift);
        }
        var normal = NormalDistribution.of(shift, 1);
        return IntStream.range(-12_000, 12_000)
                .mapToDouble(k -> (k + 0.5) / 1000)
                .map(z -> label.applyAsDouble(z) * normal.density(z) / 1000)
                .sum();
    }

    private List<Estimate> batches(int stream, int count, double shift, double drift, double limit) {
        StatisticSpec spec = StatisticSpec.of(statistic, null);
        StudyDesign design = Designs.of(spec).scale(scale).history().rounds(1.0).build();
        Function<Alternative, EstimateOptions> options = alternative -> new EstimateOptions(
                Estimator.CALIBRATED_AIPW,
                0.95,
                Scope.POPULATION,
                IntervalKind.ADJUSTED,
                limit,
                alternative,
                List.of(),
                false);
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(k -> {
                    long seed = IdHash.mix(3L * k + stream + 1);
                    ArrayFrame pool = pool(POOL, seed, shift, drift);
                    return new Scenario(pool, pool(HISTORY, ~seed, 0, 0), pool.numbers("label"), design)
                            .run(seed, LABELS)
                            .estimate(options.apply(side));
                })
                .toList();
    }

    /** The judge sees most of the trait. Its guess is the mean label at five values of the rest. */
    private ArrayFrame pool(int size, long seed, double shift, double drift) {
        var random = new Random(seed);
        double[] seen = TraitPool.numbers(size, i -> shift + 0.8 * random.nextGaussian());
        return FrameBuilder.of(size)
                .numbers(
                        "label",
                        TraitPool.numbers(size, i -> label.applyAsDouble(seen[i] + 0.6 * random.nextGaussian())))
                .numbers(
                        "prediction",
                        TraitPool.numbers(
                                size,
                                i -> IntStream.rangeClosed(-2, 2)
                                                .mapToDouble(k -> label.applyAsDouble(seen[i] + drift + 0.45 * k))
                                                .sum()
                                        / 5))
                .build();
    }
}
