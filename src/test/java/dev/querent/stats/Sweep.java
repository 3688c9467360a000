package dev.querent.stats;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whole studies in which a statistic, a pool, a design, a scope and a level meet at random. Each group, coefficient and
 * difference is judged by itself. A new statistic joins {@link #STATISTICS}, and a new design {@link Design}.
 */
public record Sweep(List<Source> sources, long seed) {
    static final List<String> STATISTICS = Stream.of(
                    Stream.of(
                                    "mean",
                                    "mean",
                                    "mean",
                                    "mean",
                                    "mean",
                                    "median",
                                    "median",
                                    "variance",
                                    "standard_deviation",
                                    "gini_mean_difference",
                                    "gini_coefficient",
                                    "third_central_moment",
                                    "skewness",
                                    "total",
                                    "distribution")
                            .map("{'type': '%s'}"::formatted),
                    Stream.of(
                                    "covariance",
                                    "pearson",
                                    "spearman",
                                    "kendall_tau_a",
                                    "kendall_tau_b",
                                    "concordance",
                                    "auc")
                            .map("{'type': '%s', 'column': 'x'}"::formatted),
                    Stream.of("accuracy", "cohens_kappa", "classification_report")
                            .map("{'type': '%s', 'column': 'answer'}"::formatted),
                    Stream.of("precision", "recall", "f1")
                            .map("{'type': '%s', 'column': 'answer', 'positive': '1'}"::formatted),
                    Stream.of("linear_regression", "logistic_regression", "poisson_regression", "pairwise_ranking")
                            .map("{'type': '%s', 'columns': ['x']}"::formatted),
                    Stream.of("mann_whitney", "energy_distance")
                            .map("{'type': '%s', 'column': 'rival', 'groups': ['0', '1']}"::formatted),
                    Stream.of("win_rate", "bradley_terry")
                            .map("{'type': '%s', 'column': 'group', 'otherColumn': 'rival'}"::formatted),
                    Stream.of(
                            "{'type': 'quantile', 'probability': 0.9}",
                            "{'type': 'proportion', 'positive': '1'}",
                            "{'type': 'total', 'column': 'chance'}",
                            "{'type': 'recall', 'column': 'chance', 'threshold': 0.6}",
                            "{'type': 'threshold_curve', 'column': 'chance', 'thresholds': [0.3, 0.6]}",
                            "{'type': 'average_precision', 'column': 'chance'}",
                            "{'type': 'threshold_for_recall', 'column': 'chance', 'recall': 0.8}",
                            "{'type': 'calibration', 'column': 'chance', 'bins': 3}",
                            "{'type': 'wilcoxon', 'column': 'prediction'}",
                            "{'type': 'auc_difference', 'column': 'x', 'otherColumn': 'rival'}",
                            "{'type': 'custom', 'degree': 2, 'expression': 'math.abs(y1 - y2) > 0.5'}"))
            .flatMap(some -> some)
            .toList();

    private static final int CLUSTER = 20;
    private static final int POOL = 2000;

    /** Labels with their predictions, which stand for a population. */
    public record Source(String name, LabelScale scale, double[] labels, double[] predictions) {}

    enum Design {
        UNIFORM,
        ADAPTIVE,
        EARLIER_SAMPLE,
        STRATIFIED_SAMPLE_AND_ROUNDS,
        CLUSTERED_SAMPLE,
        CLUSTERED_SAMPLE_AND_ROUNDS,
        COSTS,
        CLUSTERED_ROUNDS_WITH_COSTS,
        REVIEW
    }

    /** How one group, coefficient, difference or number did, as shares of the trials. */
    public record Outcome(
            String cell,
            String value,
            double alpha,
            boolean unbounded,
            int trials,
            double missed,
            double withheld,
            double warned) {
        /** More than 1.4 times the misses that its level says, beyond 3.5 Monte Carlo errors. */
        public boolean isShort() {
            double allowed = 1.4 * alpha;
            return missed > allowed + 3.5 * Math.sqrt(allowed * (1 - allowed) / trials);
        }

        /** No interval can allow for a tail that has no limit, but the user must then have been told. */
        public boolean excused() {
            return isShort() && unbounded && warned >= 0.8;
        }
    }

    /** One value of one trial. */
    public record Finding(String value, double alpha, boolean withheld, boolean missed, List<Warning> warnings) {}

    public static List<Source> simulated() {
        var random = new Random(1);
        double[] seen = TraitPool.numbers(20_000, i -> random.nextGaussian());
        double[] trait = TraitPool.numbers(seen.length, i -> 0.8 * seen[i] + 0.6 * random.nextGaussian());
        BiFunction<String, LabelScale, Function<DoubleUnaryOperator, Source>> source =
                (name, scale) -> label -> new Source(
                        name,
                        scale,
                        Arrays.stream(trait).map(label).toArray(),
                        // The model's guess is the mean label at three values of what it cannot see.
                        Arrays.stream(seen)
                                .map(z -> DoubleStream.of(-0.6, 0, 0.6)
                                                .map(e -> label.applyAsDouble(0.8 * z + e))
                                                .sum()
                                        / 3)
                                .toArray());
        return List.of(
                source.apply("a rare class", LabelScale.BINARY).apply(z -> z > 1.9 ? 1 : 0),
                source.apply("a common class", LabelScale.BINARY).apply(z -> z > 0.3 ? 1 : 0),
                source.apply("ratings", new LabelScale(LabelScale.Type.NUMBER, 1.0, 5.0, null, null))
                        .apply(z -> Math.max(1, Math.min(5, Math.rint(4 + z)))),
                source.apply("measurements", LabelScale.NUMBER).apply(z -> 10 + 2 * z),
                source.apply("amounts", LabelScale.NUMBER).apply(z -> Math.exp(0.8 * z)));
    }

    /** The statistics take turns, and the rest is drawn. */
    public Cell cell(int number) {
        return new Cell(STATISTICS.get(number % STATISTICS.size()), new Random(IdHash.mix(1000 * seed + number)));
    }

    public final class Cell {
        private final Map<String, double[]> population = new LinkedHashMap<>();
        private final Source source;
        private final StatisticSpec spec;
        private final Design design;
        private final boolean weighted;
        private final boolean clusters;
        private final boolean skips;
        private final int budget;
        private final EstimateOptions options;
        private final String words;

        private Cell(String statistic, Random random) {
            StatisticSpec plain = Scenario.spec(statistic);
            List<Source> suited =
                    sources.stream().filter(each -> suits(plain, each)).toList();
            source = suited.get(random.nextInt(suited.size()));
            boolean grouped = Catalog.isOneNumber(plain) && random.nextInt(plain.column() == null ? 2 : 4) == 0;
            spec = grouped ? Scenario.spec(statistic.replace("{", "{'by': 'group', ")) : plain;
            List<Design> designs = List.of(Design.values());
            design = designs.get(random.nextInt(designs.size() + 2) % designs.size());
            clusters = design.name().startsWith("CLUSTERED") || random.nextInt(3) == 0;
            skips = design.compareTo(Design.ADAPTIVE) <= 0 && random.nextInt(3) == 0;
            budget = List.of(100, 200, 400).get(random.nextInt(grouped ? 1 : 0, 3));
            String weights =
                    List.of("none", "none", "log-normal", "a few heavy").get(random.nextInt(4));
            weighted = !weights.equals("none");
            Scope scope = List.of(Scope.values()).get(random.nextInt(2));
            double level = List.of(0.9, 0.95, 0.95, 0.99).get(random.nextInt(4));
            options = new EstimateOptions(
                    Estimator.CALIBRATED_AIPW,
                    level,
                    scope,
                    IntervalKind.ADJUSTED,
                    null,
                    Alternative.TWO_SIDED,
                    grouped || (plain.otherColumn() != null && plain.column().equals("group"))
                            ? List.of("0", "1")
                            : List.of(),
                    false);
            boolean gaps = plain.column() == null && random.nextInt(4) == 0;
            fill(source, random, weights, gaps);
            words = "%s%s of %s; %s, %d labels; weights: %s%s%s%s; %s at %s"
                    .formatted(
                            spec.type(),
                            grouped ? " by group" : "",
                            source.name(),
                            design,
                            budget,
                            weights,
                            clusters ? "; clusters" : "",
                            skips ? "; skips" : "",
                            gaps ? "; missing predictions" : "",
                            scope,
                            level)
                    .toLowerCase(Locale.ROOT);
        }

        /** Neighbouring rows have like labels, and each twenty are a cluster. */
        private void fill(Source from, Random random, String weights, boolean gaps) {
            int size = from.labels().length / CLUSTER * CLUSTER;
            int[] ranks = new Column(from.labels()).sortOrder().order();
            double[] places = new double[ranks.length];
            IntStream.range(0, ranks.length)
                    .forEach(k -> places[ranks[k]] = k / (double) size + 0.5 * random.nextGaussian());
            int[] rows = Arrays.copyOf(new Column(places).sortOrder().order(), size);
            double[] labels = Column.gather(from.labels(), rows);
            double[] predictions = Column.gather(from.predictions(), rows);
            Covariate guess = Covariate.measured("", predictions);
            double mean = Arrays.stream(labels).average().orElseThrow();
            population.put("label", labels);
            population.put(
                    "prediction",
                    TraitPool.numbers(
                            size,
                            i -> gaps && labels[i] > mean && random.nextDouble() < 0.4 ? Double.NaN : predictions[i]));
            population.put("high", TraitPool.numbers(size, i -> predictions[i] > guess.mean() ? 1 : 0));
            population.put(
                    "x",
                    TraitPool.numbers(
                            size,
                            i -> Math.tanh((predictions[i] - guess.mean()) / guess.deviation())
                                    + random.nextGaussian()));
            population.put(
                    "chance",
                    Arrays.stream(population.get("x"))
                            .map(x -> 1 / (1 + Math.exp(-x)))
                            .toArray());
            population.put("answer", TraitPool.numbers(size, i -> predictions[i] > 0.3 ? 1 : 0));
            population.put("group", TraitPool.numbers(size, i -> random.nextInt(4)));
            population.put("rival", TraitPool.numbers(size, i -> random.nextInt(labels[i] > mean ? 3 : 4)));
            population.put(
                    "weight",
                    TraitPool.numbers(
                            size,
                            i -> weights.equals("log-normal")
                                    ? Math.exp(random.nextGaussian())
                                    : random.nextInt(200) == 0 ? 40 : 1));
        }

        /** Each value of each trial. */
        public List<Finding> run(int trials) {
            boolean redrawn = options.scope() == Scope.POPULATION;
            int[] all = IntStream.range(0, population.get("label").length).toArray();
            Map<String, Estimate.Coefficient> truth = values(census(redrawn ? all : rows(0)));
            return IntStream.rangeClosed(1, trials)
                    .parallel()
                    .boxed()
                    .flatMap(trial -> findings(rows(redrawn ? trial : 0), trial, truth))
                    .filter(finding -> truth.get(finding.value()).value() != null)
                    .toList();
        }

        private Stream<Finding> findings(int[] rows, int trial, Map<String, Estimate.Coefficient> truth) {
            double alpha = 1 - options.level();
            Estimate estimate;
            try {
                estimate = study(rows, trial);
            } catch (InvalidDesignException refusal) {
                // A stratum that the earlier sample happened to miss is refused, which gives no interval.
                if (!refusal.field().equals("priorSample.strataColumn")) {
                    throw refusal;
                }
                return truth.keySet().stream().map(name -> new Finding(name, alpha, true, false, List.of()));
            }
            // A population's total is that of a pool of this size.
            double scale = options.scope() == Scope.POPULATION && spec.type().equals("total")
                    ? POOL / (double) population.get("label").length
                    : 1;
            // Only a finite pool's energy distance can lie below 0.
            double least = options.scope() == Scope.POPULATION && spec.type().equals("energy_distance")
                    ? 0
                    : Double.NEGATIVE_INFINITY;
            return values(estimate).entrySet().stream().map(found -> {
                Estimate.Interval interval = found.getValue().interval();
                double exact = Math.max(
                        least,
                        scale
                                * Objects.requireNonNullElse(
                                        truth.get(found.getKey()).value(), Double.NaN));
                return new Finding(
                        found.getKey(),
                        alpha,
                        interval == null,
                        interval != null && Math.max(interval.lower() - exact, exact - interval.upper()) > 1e-9,
                        warnings(estimate, found.getKey()));
            });
        }

        public List<Outcome> outcomes(List<Finding> findings) {
            return findings.stream()
                    .collect(Collectors.groupingBy(Finding::value, TreeMap::new, Collectors.toList()))
                    .entrySet()
                    .stream()
                    .map(value -> {
                        List<Finding> own = value.getValue();
                        ToDoubleFunction<Predicate<Finding>> share =
                                test -> own.stream().filter(test).count() / (double) own.size();
                        return new Outcome(
                                words,
                                value.getKey(),
                                1 - options.level(),
                                !Bounds.of(source.scale()).finite(),
                                own.size(),
                                share.applyAsDouble(Finding::missed),
                                share.applyAsDouble(Finding::withheld),
                                share.applyAsDouble(found -> Scorecard.cautions(found.warnings())));
                    })
                    .toList();
        }

        /** A pool from the population: whole clusters, or single items. */
        private int[] rows(int trial) {
            var random = new Random(IdHash.mix(~trial));
            int run = clusters ? CLUSTER : 1;
            return random.ints(POOL / run, 0, population.get("label").length / run)
                    .flatMap(first -> IntStream.range(first * run, (first + 1) * run))
                    .toArray();
        }

        private FrameBuilder frame(int[] rows) {
            FrameBuilder frame = FrameBuilder.of(rows.length)
                    .numbers("cluster", TraitPool.numbers(rows.length, i -> Math.floorDiv(i, CLUSTER)));
            population.forEach((name, values) -> frame.numbers(name, Column.gather(values, rows)));
            return frame;
        }

        private Designs designs() {
            return Designs.of(spec).scale(source.scale()).weights(weighted ? "weight" : null);
        }

        private Estimate census(int[] rows) {
            ArrayFrame pool = frame(rows).build();
            return new Scenario(
                            pool,
                            null,
                            pool.numbers("label"),
                            designs().policy(Policy.Type.UNIFORM).build())
                    .census()
                    .estimate(new EstimateOptions(
                            Estimator.CLASSICAL,
                            0.9,
                            Scope.POOL,
                            IntervalKind.WALD,
                            null,
                            Alternative.TWO_SIDED,
                            options.contrast(),
                            false));
        }

        private Estimate withMoney(ArrayFrame pool, double[] labels, int trial) {
            Designs study = designs().clusters(clusters ? "cluster" : null);
            if (design == Design.REVIEW) {
                // One time in five, the crowd gives the label of the next cluster's item.
                double[] crowd = TraitPool.numbers(POOL, i -> labels[i % 5 == 0 ? (i + CLUSTER) % POOL : i]);
                return SimulatedReview.run(study.build(), pool, crowd, labels, trial, 2 * budget, budget, options);
            }
            StudyDesign priced = design == Design.COSTS
                    ? study.cost(new Cost(1.0, null, "minutes")).build().spending(2.0 * budget)
                    : study.cost(new Cost(1.0, 10.0, null))
                            .draw(Policy.Draw.CLUSTERS)
                            .build()
                            .spending(3.0 * budget);
            return new Scenario(pool, null, labels, priced).run(trial, budget).estimate(options);
        }

        private Estimate study(int[] rows, int trial) {
            var random = new Random(IdHash.mix(trial));
            double[] labels = Column.gather(population.get("label"), rows);
            double[] high = Column.gather(population.get("high"), rows);
            if (design.compareTo(Design.COSTS) >= 0) {
                return withMoney(
                        frame(rows)
                                .numbers(
                                        "minutes",
                                        Arrays.stream(high)
                                                .map(each -> 3 * each)
                                                .toArray())
                                .build(),
                        labels,
                        trial);
            }
            boolean rounds = design.name().endsWith("ROUNDS");
            boolean tookClusters = design.name().startsWith("CLUSTERED");
            boolean strata = design == Design.STRATIFIED_SAMPLE_AND_ROUNDS;
            double share = budget / (rounds ? 2.0 : 1) / POOL;
            // A clustered sample takes a quarter of the items of each cluster that it enters.
            double[] entered = TraitPool.numbers(
                    POOL / CLUSTER, k -> !tookClusters ? share : random.nextDouble() < 4 * share ? 0.25 : 0);
            ArrayFrame pool = frame(rows)
                    .numbers(
                            "human",
                            TraitPool.numbers(
                                    POOL,
                                    i -> random.nextDouble() < entered[i / CLUSTER] * (strata ? 0.7 + 2 * high[i] : 1)
                                            ? labels[i]
                                            : Double.NaN))
                    .build();
            boolean earlier = design.compareTo(Design.EARLIER_SAMPLE) >= 0;
            StudyDesign study = designs()
                    .clusters(clusters ? "cluster" : null)
                    .policy(design == Design.UNIFORM ? Policy.Type.UNIFORM : Policy.Type.ADAPTIVE)
                    .prior(earlier ? new PriorSample("human", strata ? "high" : null, null, tookClusters) : null)
                    .build();
            return new Scenario(pool, null, labels, study)
                    .run(trial, !earlier ? budget : rounds ? budget / 2 : 0, row -> skips ? 0.05 + 0.2 * high[row] : 0)
                    .estimate(options);
        }
    }

    private static boolean suits(StatisticSpec spec, Source source) {
        boolean bounded = Bounds.of(source.scale()).finite();
        return Statistics.catalog().stream()
                        .anyMatch(type -> type.type().equals(spec.type())
                                && type.labelTypes().contains(source.scale().type()))
                && switch (spec.type()) {
                    case "logistic_regression" -> source.scale().type() == LabelScale.Type.BINARY;
                    case "win_rate", "bradley_terry" -> bounded;
                    case "poisson_regression" -> Arrays.stream(source.labels()).allMatch(label -> label >= 0);
                    default -> true;
                };
    }

    private static Map<String, Estimate.Coefficient> values(Estimate estimate) {
        var values = new LinkedHashMap<String, Estimate.Coefficient>();
        estimate.values().forEach(value -> values.put(value.column(), value));
        Estimate.Difference difference = estimate.difference();
        if (difference != null) {
            values.put(
                    "difference",
                    new Estimate.Coefficient(
                            "difference", difference.value(), null, difference.interval(), null, null));
        }
        return values;
    }

    /** A group has its own, and a difference those of its two groups. */
    private static List<Warning> warnings(Estimate estimate, String value) {
        return estimate.groups() == null
                ? estimate.warnings()
                : estimate.groups().stream()
                        .filter(group -> group.group().equals(value)
                                || (value.equals("difference")
                                        && estimate.difference().groups().contains(group.group())))
                        .flatMap(group -> group.warnings().stream())
                        .distinct()
                        .toList();
    }
}
