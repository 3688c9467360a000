package dev.querent.stats;

import dev.querent.stats.Simulator.Trial;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.report.SampleView;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** A pool with known labels, one statistic and a policy, for running studies in memory. */
public final class Scenario {
    public static final EstimateOptions POOL_90 = options(Estimator.CALIBRATED_AIPW, IntervalKind.ADJUSTED);
    public static final Policy UNIFORM = Policy.of(Policy.Type.UNIFORM, List.of());
    public static final Policy ADAPTIVE = Policy.of(Policy.Type.ADAPTIVE, List.of());

    /** Unequal probabilities from the column {@code priority}, at no cost for learning. */
    public static final Policy BY_PRIORITY = new Policy(
            Policy.Type.SCORE,
            0.7,
            false,
            Policy.Sampling.PRIORITY,
            "priority",
            List.of(),
            null,
            null,
            Policy.Target.PROJECTION,
            null,
            Policy.Text.NONE,
            List.of(),
            Policy.Draw.ITEMS);

    private final ArrayFrame pool;
    private final double[] labels;
    private final StudyDesign design;
    private final StatisticSpec spec;
    private final Simulator simulator;

    private final PoolSummarizer target;

    /** The columns {@code prediction} and {@code known} have those roles, if the pool has them. */
    public Scenario(ArrayFrame pool, LabelScale scale, double[] labels, StatisticSpec spec, Policy policy) {
        this(
                pool,
                null,
                labels,
                new StudyDesign(
                        scale,
                        ifPresent(pool, "prediction"),
                        List.of(),
                        ifPresent(pool, "known"),
                        null,
                        List.of(spec),
                        policy,
                        null,
                        1,
                        1,
                        null,
                        null,
                        null,
                        List.of(),
                        List.of(),
                        null,
                        null,
                        null));
    }

    public Scenario(ArrayFrame pool, @Nullable Frame history, double[] labels, StudyDesign design) {
        this.pool = pool;
        this.labels = labels;
        this.design = design;
        spec = design.statistics().get(0);
        Statistics.check(spec, design.label(), pool.profiles());
        simulator = new Simulator(design, pool, history, labels);

        target = new PoolSummarizer(design, spec, null, pool, true);
    }

    /** Reads a statistic from JSON that may use single quotes. */
    public static StatisticSpec spec(String json) {
        return JsonMapper.shared().readValue(json.replace('\'', '"'), StatisticSpec.class);
    }

    public static EstimateOptions options(Estimator estimator, IntervalKind interval) {
        return EstimateOptions.of(estimator, 0.9, Scope.POOL, interval);
    }

    public static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }

    public StudyDesign design() {
        return design;
    }

    public double truth() {
        return target.census(labels).get(0).value();
    }

    public Run run(long seed, int budget) {
        return new Run(simulator.run(seed, budget));
    }

    /** A study in which each row has its own chance of being skipped. */
    public Run run(long seed, int budget, IntToDoubleFunction skipChance) {
        return new Run(simulator.run(
                seed,
                budget,
                true,
                row -> new SplittableRandom(IdHash.mix(seed) + row).nextDouble() < skipChance.applyAsDouble(row)));
    }

    public Run census() {
        return run(1, labels.length);
    }

    /** The estimates of studies with the seeds 1, 2, …. */
    public Trials trials(int count, int budget, EstimateOptions options) {
        return new Trials(
                truth(),
                IntStream.rangeClosed(1, count)
                        .mapToObj(seed -> run(seed, budget).estimate(options))
                        .toList());
    }

    private static @Nullable String ifPresent(ArrayFrame pool, String column) {
        return pool.profiles().containsKey(column) ? column : null;
    }

    /** One study, with every item answered. */
    public final class Run {
        public final Trial trial;
        private final PoolSummary summary;

        private Run(Trial trial) {

            this.trial = trial;
            summary = target.summarize(trial.past());
        }

        public Estimate estimate() {
            return estimate(POOL_90);
        }

        public Estimate estimate(EstimateOptions options) {
            return estimate(trial.answers(), options);
        }

        public Estimate estimate(Answers answers, EstimateOptions options) {
            PoolSummary basis = Estimates.readsPool(spec, options.estimator())
                    ? target.summarize(trial.past(), answers, options.estimator())
                    : summary;
            return Estimates.estimate(trial.design(), spec, basis, trial.draws(), answers, options);
        }

        public Estimate estimateBy(String column, EstimateOptions options) {
            PoolSummary grouped = Estimates.summarize(trial.design(), spec, column, pool, trial.past());
            return Estimates.estimate(trial.design(), spec, grouped, trial.draws(), trial.answers(), options);
        }

        public Plan plan() {
            return Plans.plan(
                    trial.design(),
                    spec,
                    summary,
                    trial.draws(),
                    trial.answers(),
                    new PlanOptions(0.9, Scope.POOL, List.of(), 0.1, null));
        }

        public SampleView view(Answers answers) {
            return Estimates.sample(trial.design(), spec, new CoveredPool(summary, trial.draws(), answers));
        }

        /** The answers as they stood when only so many had come. */
        public Answers first(int count) {
            double[] some = trial.answers().labels().clone();
            Arrays.fill(some, count, some.length, Double.NaN);
            return Answers.complete(some);
        }

        public Answers skipping(IntPredicate positions) {
            Answers answers = first(trial.draws().size());
            IntStream.range(0, trial.draws().size()).filter(positions).forEach(position -> {
                answers.labels()[position] = Double.NaN;
                answers.skipped()[position] = true;
            });
            return answers;
        }
    }
}
