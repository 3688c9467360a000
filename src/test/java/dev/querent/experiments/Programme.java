package dev.querent.experiments;

import dev.querent.experiments.Comparison.Size;
import dev.querent.stats.Designs;
import dev.querent.stats.Scorecard;
import dev.querent.stats.equation.SemiSupervised;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Every experiment: its data, methods, budgets and trials. */
record Programme(Path folder) {
    private static final List<Method> FOUR = List.of(Method.CLASSICAL, Method.UNIFORM, Method.ACTIVE, Method.DEFAULT);
    private static final StatisticSpec GINI = StatisticSpec.of("gini_mean_difference", null);
    private static final StatisticSpec THIRD_MOMENT = StatisticSpec.of("third_central_moment", null);
    private static final StatisticSpec MEAN = StatisticSpec.of("mean", null);
    private static final StatisticSpec WILCOXON = StatisticSpec.of("wilcoxon", "gpt_4o");

    Map<String, Supplier<Comparison>> byName() {
        Map<String, Supplier<Comparison>> all = new LinkedHashMap<>();
        all.put(
                "media-bias",
                () -> real(
                        "media-bias",
                        "Kendall's τ",
                        StatisticSpec.of("kendall_tau_a", "gpt35"),
                        new Size(60, 1000),
                        new Size(114, 1000),
                        new Size(200, 300)));
        all.put(
                "summeval-kendall",
                () -> real(
                        "summeval", "Kendall's τ", StatisticSpec.of("kendall_tau_a", "gpt_4o"), new Size(400, 1000)));
        all.put(
                "summeval-wilcoxon",
                () -> real("summeval", "Wilcoxon's statistic", WILCOXON, new Size(150, 300), new Size(304, 1000)));
        all.put("politeness", () -> real("politeness", "The mean", MEAN, new Size(500, 1000)));
        all.put(
                "bike",
                () -> real(
                        "bike",
                        "The third moment",
                        THIRD_MOMENT,
                        new Size(400, 1000),
                        new Size(1892, 300),
                        new Size(2584, 300),
                        new Size(3275, 300)));
        all.put(
                "income",
                () -> real("income", "The Gini mean difference", GINI, new Size(800, 1000), new Size(4800, 300)));
        all.put("normalization", this::normalization);
        all.put("misspecified", Programme::misspecified);
        all.put("rules", Programme::rules);
        all.put("stop-width", this::stopAtAWidth);
        all.put("stop-excludes", this::stopAtAVerdict);
        all.put(
                "ranking-linear",
                () -> ranking("Ranking, linear data", Simulated.linearRanking(), Simulated.columns(5), 300));
        all.put(
                "ranking-nonlinear",
                () -> ranking("Ranking, nonlinear data", Simulated.nonlinearRanking(), Simulated.columns(5), 300));
        all.put(
                "ranking-bike",
                () -> ranking(
                        "Ranking the hours of bike by demand",
                        read("bike"),
                        List.of("yr", "hr", "workingday", "temp", "hum"),
                        150));
        return all;
    }

    private Comparison real(String name, String what, StatisticSpec statistic, Size... sizes) {
        return new Comparison(what + " on " + name).run(read(name), statistic, FOUR, List.of(sizes));
    }

    private Comparison normalization() {
        List<Method> methods = List.of(
                Method.paper("uniform, unnormalized", Policy.Type.UNIFORM, Estimator.UNNORMALIZED_AIPW),
                Method.UNIFORM,
                Method.paper("active, unnormalized", Policy.Type.LEARNED, Estimator.UNNORMALIZED_AIPW),
                Method.ACTIVE);
        // The paper's own sampling, whose random count is much of what normalizing removes.
        return new Comparison("Normalized against unnormalized AIPW on income")
                .run(
                        read("income"),
                        GINI,
                        methods.stream()
                                .map(method -> method.with(
                                        method.name(), design -> design.sampling(Policy.Sampling.BERNOULLI)))
                                .toList(),
                        List.of(new Size(400, 300), new Size(1600, 300)));
    }

    private static Comparison misspecified() {
        return new Comparison("A misspecified, linear predictor")
                .run(
                        Simulated.gini(false),
                        GINI,
                        List.of(Method.CLASSICAL, Method.UNIFORM, Method.ACTIVE, Method.LINEAR),
                        List.of(new Size(200, 500), new Size(600, 500)));
    }

    private static Comparison rules() {
        Method residual = Method.ACTIVE.with("residual rule", design -> design.target(Policy.Target.RESIDUAL));
        return new Comparison("The projection rule against the residual rule")
                .run(
                        Simulated.gini(true),
                        GINI,
                        List.of(Method.UNIFORM, residual, Method.ACTIVE.with("projection rule", design -> design)),
                        List.of(new Size(200, 1000), new Size(600, 1000)));
    }

    /** Each width is about that of a fixed study of a few hundred labels. */
    private Comparison stopAtAWidth() {
        return new Comparison("Stopping at a width")
                .run(
                        read("media-bias"),
                        StatisticSpec.of("kendall_tau_a", "gpt35"),
                        List.of(stopping("media-bias, 0.1", 0.1, null)),
                        List.of(new Size(450, 1000)))
                .run(
                        read("summeval"),
                        WILCOXON,
                        List.of(stopping("summeval, 0.07", 0.07, null)),
                        List.of(new Size(3000, 1000)))
                .run(
                        read("politeness"),
                        MEAN,
                        List.of(stopping("politeness, 0.07", 0.07, null)),
                        List.of(new Size(3000, 1000)))
                .run(
                        read("bike"),
                        THIRD_MOMENT,
                        List.of(stopping("bike, 0.45", 0.45, null)),
                        List.of(new Size(3000, 1000)))
                .run(
                        read("income"),
                        GINI,
                        List.of(stopping("income, 14000", 14000.0, null)),
                        List.of(new Size(5000, 1000)));
    }

    private Comparison stopAtAVerdict() {
        return new Comparison("Stopping when a value is excluded")
                .run(
                        read("summeval"),
                        WILCOXON,
                        List.of(stopping("summeval, 0.77", null, 0.77)),
                        List.of(new Size(1000, 1000)))
                .run(
                        read("politeness"),
                        MEAN,
                        List.of(stopping("politeness, 0.43", null, 0.43)),
                        List.of(new Size(1000, 1000)));
    }

    private static Method stopping(String name, Double width, Double excludes) {
        return new Method(
                name,
                design -> design.linear().stop(new StopRule(width, excludes, 0.9, Scope.POOL)),
                Estimator.CALIBRATED_AIPW,
                excludes == null ? IntervalMethod.ADJUSTED : IntervalMethod.ANYTIME);
    }

    private static Comparison ranking(String title, Dataset data, List<String> columns, int trials) {
        StatisticSpec ranking = Designs.ranking(columns, null, null);
        Method risk = Method.paper("active, unnormalized", Policy.Type.LEARNED, Estimator.UNNORMALIZED_AIPW);
        SemiSupervised semi = new SemiSupervised(ranking, data.pool());
        Scorecard scorecard = new Scorecard(Method.CLASSICAL.on(data, ranking).truth());
        IntStream.range(0, trials)
                .parallel()
                .mapToObj(seed -> semi.run(seed, 400))
                .toList()
                .forEach(scorecard::add);
        return new Comparison(title)
                .run(data, ranking, List.of(Method.CLASSICAL), List.of(new Size(400, 1000)))
                .add("semi-supervised", scorecard.performance())
                .run(
                        data,
                        ranking,
                        List.of(Method.UNIFORM, risk, Method.ACTIVE, Method.DEFAULT),
                        List.of(new Size(400, trials)));
    }

    private Dataset read(String name) {
        try {
            return Dataset.read(folder, name);
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read " + name + ".csv in " + folder, failure);
        }
    }
}
