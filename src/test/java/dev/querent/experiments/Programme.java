package dev.querent.experiments;

import dev.querent.stats.Performance;
import dev.querent.stats.RarePools;
import dev.querent.stats.Repeats;
import dev.querent.stats.Scenario;
import dev.querent.stats.Scorecard;
import dev.querent.stats.SimulatedMonitor;
import dev.querent.stats.Sweep;
import dev.querent.stats.TraitPool;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Once;
import dev.querent.stats.data.Texts;
import dev.querent.stats.equation.SemiSupervised;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StopRule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every table of the results: its data, methods, budgets and trials. */
record Programme(Path folder) {
    private static final double LEVEL = 0.95;
    private static final double PAPERS_LEVEL = 0.9;
    private static final int TRIALS = 300;
    private static final int QUICK_TRIALS = 600;
    private static final String MEAN = "{'type': 'mean'}";
    private static final String GINI = "{'type': 'gini_mean_difference'}";
    private static final String THIRD_MOMENT = "{'type': 'third_central_moment'}";
    private static final String WILCOXON = "{'type': 'wilcoxon', 'column': 'gpt_4o'}";
    private static final Method UNNORMALIZED =
            Method.paper("active, unnormalized", Policy.Type.LEARNED, Estimator.UNNORMALIZED_AIPW);

    /** One statistic of one pool, with a budget. */
    private record Study(String name, Dataset data, String statistic, int labels) {
        Performance run(Method method, double level, int trials) {
            return Repeats.run(method.on(data, Scenario.spec(statistic), level), trials, labels);
        }
    }

    Map<String, Supplier<Table>> byName() {
        var sweep = new Once<>(() -> new SweepTables(Stream.of(
                        "mammography", "galaxies", "politeness", "imdb", "arena", "bike", "income", "medical-costs")
                .map(name -> {
                    Dataset data = read(name);
                    return new Sweep.Source(
                            name,
                            data.scale(),
                            data.pool().numbers("label"),
                            data.pool().numbers("prediction"));
                })
                .toList()));
        Map<String, Supplier<Table>> all = new LinkedHashMap<>();
        all.put("sweep", () -> sweep.get().byFeature());
        all.put("sweep-short", () -> sweep.get().shortValues());
        all.put("warnings", () -> sweep.get().byWarning());
        all.put("questions", this::questions);
        Supplier<Classifiers> classifiers =
                () -> Classifiers.of(read("imdb").pool(), read("mammography").pool());
        all.put("classifiers", () -> classifiers.get().widths());
        all.put("safe-thresholds", () -> classifiers.get().safeThresholds());
        all.put("rare-recall", Classifiers::rareRecall);
        all.put("text", this::text);
        all.put("alarms", Programme::alarms);
        all.put("days", this::days);
        all.put("clusters", () -> Money.clusters(this::read));
        all.put("reviews", () -> Money.reviews(read("politeness")));
        all.put("tails", this::tails);
        all.put("stops", this::stops);
        all.put("kinds", Programme::kinds);
        all.put("paper", this::paper);
        all.put("real", this::real);
        all.put("held-out", Programme::heldOut);
        return all;
    }

    private Table real() {
        return besideThePaper(
                new Study("income, Gini mean difference", read("income"), GINI, 800),
                new Study("bike, third moment", read("bike"), THIRD_MOMENT, 400),
                new Study(
                        "media-bias, Kendall's τ with GPT-3.5",
                        read("media-bias"),
                        "{'type': 'kendall_tau_a', 'column': 'gpt35'}",
                        114),
                new Study("summeval, Wilcoxon with GPT-4o", read("summeval"), WILCOXON, 304),
                new Study("politeness, mean", read("politeness"), MEAN, 500));
    }

    private static Table heldOut() {
        Path made = Path.of("target/held-out");
        try {
            if (new ProcessBuilder("Rscript", "src/test/r/held_out.R", made.toString())
                            .inheritIO()
                            .start()
                            .waitFor()
                    != 0) {
                throw new IOException("Rscript failed");
            }
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(
                    "The held-out pools need R, with the packages AER, ggplot2 and modeldata", failure);
        }
        return besideThePaper(
                new Study("CPS1988, Gini mean difference of wages", Dataset.read(made, "wages"), GINI, 400),
                new Study("NMES1988, mean visits to a doctor", Dataset.read(made, "visits"), MEAN, 400),
                new Study(
                        "diamonds, variance of the price", Dataset.read(made, "diamonds"), "{'type': 'variance'}", 400),
                new Study(
                        "hpc_data, Kendall's τ of a job's class and size",
                        Dataset.read(made, "jobs"),
                        "{'type': 'kendall_tau_a', 'column': 'compounds'}",
                        400),
                new Study(
                        "wa_churn, AUC of the monthly charge",
                        Dataset.read(made, "churn"),
                        "{'type': 'auc', 'column': 'monthly_charges'}",
                        400));
    }

    private static Table besideThePaper(Study... studies) {
        var table = new Table(
                "Pool, statistic",
                "Labels",
                "`uniform` gain",
                "`active` gain",
                "Gain",
                "Width gain",
                "Coverage",
                "Warned");
        for (Study study : studies) {
            Performance own = study.run(Method.DEFAULT, LEVEL, TRIALS);
            table.row(
                    study.name(),
                    study.labels(),
                    Table.gain(study.run(Method.UNIFORM, LEVEL, TRIALS)),
                    Table.gain(study.run(Method.ACTIVE, LEVEL, TRIALS)),
                    Table.gain(own),
                    Table.figure(own.widthGain()),
                    Table.coverage(own),
                    Table.percent(own.warned()));
        }
        return table;
    }

    private Table questions() {
        Dataset income = read("income").with();
        ArrayFrame scans = read("mammography").pool();
        Dataset rare = Dataset.of(
                        RarePools.of(scans.numbers("label"), scans.numbers("prediction"), 0.3), null, LabelScale.BINARY)
                .with();
        Dataset wrong = Dataset.of(RarePools.simulated(0.03, 0.5), null, LabelScale.BINARY)
                .with();
        String recall = "{'type': 'recall', 'column': 'answer'}";
        return alone(
                TRIALS,
                new Study("income, median", income, "{'type': 'median'}", 800),
                new Study(
                        "income, linear regression on age and sex",
                        income,
                        "{'type': 'linear_regression', 'columns': ['AGEP', 'SEX']}",
                        800),
                new Study(
                        "arena, Bradley-Terry of 20 models",
                        read("arena").with(),
                        "{'type': 'bradley_terry', 'column': 'model_a', 'otherColumn': 'model_b'}",
                        1000),
                new Study(
                        "summeval, the means of 16 systems",
                        read("summeval").with("aspect", "gpt_4o"),
                        "{'type': 'mean', 'by': 'system'}",
                        400),
                new Study("mammography, a class of 2.3%", rare, MEAN, 400),
                new Study("mammography, recall", rare, recall, 400),
                new Study("mammography, F1", rare, "{'type': 'f1', 'column': 'answer'}", 400),
                new Study("a confidently wrong model, recall", wrong, recall, 400),
                new Study("a confidently wrong model, AUC", wrong, "{'type': 'auc', 'column': 'prediction'}", 2000));
    }

    private Table text() {
        var table = new Table("Pool, and what the models have", "Gain", "Width gain", "Coverage");
        for (String name : List.of("airline", "politeness")) {
            Dataset data = read(name).with();
            Texts texts = Dataset.embedded(data.pool());
            Texts mixed = texts.slice(0, data.pool().size(), true);
            Stream.of(mixed.terms(), mixed.embeddings()).forEach(rows -> Collections.rotate(Arrays.asList(rows), 1));
            String prediction = name.equals("airline") ? null : "prediction";
            for (String column : List.of("", "words", "text", "random text")) {
                Policy.Text reading = column.equals("words") ? Policy.Text.WORDS : Policy.Text.EMBEDDING;
                var method = Method.DEFAULT.with(
                        "",
                        design -> design.prediction(prediction)
                                .texts(reading, column.isEmpty() ? List.of() : List.of("text")));
                Performance found = new Study(
                                "",
                                new Dataset(
                                        data.pool().with(Map.of("text", column.equals("random text") ? mixed : texts)),
                                        null,
                                        LabelScale.BINARY,
                                        List.of()),
                                MEAN,
                                400)
                        .run(method, LEVEL, QUICK_TRIALS);
                table.row(
                        name + ": "
                                + Stream.of(prediction == null ? "" : "GPT-4o's probability", column)
                                        .filter(part -> !part.isEmpty())
                                        .reduce((a, b) -> a + " and " + b)
                                        .orElse("nothing"),
                        Table.gain(found),
                        Table.figure(found.widthGain()),
                        Table.coverage(found));
            }
        }
        return table;
    }

    private static Table alarms() {
        var table = new Table(
                "Value, and the alarm's side",
                "Coverage",
                "Of a change",
                "Years with a false alarm",
                "With no warning",
                "With a drifting judge",
                "Batches to the alarm");
        for (SimulatedMonitor monitor : SimulatedMonitor.ALL) {
            SimulatedMonitor.Years found = monitor.run(200);
            table.row(
                    monitor.name(),
                    Table.share(found.coverage()),
                    Table.share(found.changeCoverage()),
                    Table.percent(found.falseAlarms()),
                    Table.percent(found.untold()),
                    Table.percent(found.withDrift()),
                    Math.round(found.delay()));
        }
        return table;
    }

    private Table days() {
        return TweetsByDay.table(read("airline").pool());
    }

    private Table tails() {
        Dataset costs = read("medical-costs").with();
        return alone(
                QUICK_TRIALS,
                new Study("medical-costs, mean", costs, MEAN, 100),
                new Study("medical-costs, mean", costs, MEAN, 400),
                new Study("medical-costs, mean", costs, MEAN, 1000),
                new Study("medical-costs, Gini coefficient", costs, "{'type': 'gini_coefficient'}", 400),
                new Study(
                        "simulated log-normal labels, skewness",
                        Dataset.of(TraitPool.of(LabelScale.NUMBER, 4000).frame(), null, LabelScale.NUMBER)
                                .with(),
                        "{'type': 'skewness'}",
                        300));
    }

    private static Table alone(int trials, Study... studies) {
        var table = new Table("Pool, statistic", "Labels", "Gain", "Width gain", "Coverage", "Warned", "All together");
        for (Study study : studies) {
            Performance own = study.run(Method.LINEAR, LEVEL, trials);
            table.row(
                    study.name(),
                    study.labels(),
                    Table.gain(own),
                    Table.figure(own.widthGain()),
                    Table.coverage(own),
                    Table.percent(own.warned()),
                    own.simultaneousCoverage() == null ? "" : Table.figure(own.simultaneousCoverage()));
        }
        return table;
    }

    private Table stops() {
        var table = new Table("Pool, statistic, rule", "Mean labels", "Gain", "Coverage at the stop", "Warned");
        BiConsumer<Study, StopRule> add = (study, rule) -> {
            var method = new Method(
                    "",
                    design -> design.stop(rule),
                    Estimator.CALIBRATED_AIPW,
                    rule.excludes() == null ? IntervalKind.ADJUSTED : IntervalKind.ANYTIME);
            Performance found = study.run(method, LEVEL, TRIALS);
            table.row(
                    study.name(),
                    Math.round(found.meanLabels()),
                    Table.gain(found),
                    Table.coverage(found),
                    Table.percent(found.warned()));
        };
        Dataset politeness = read("politeness").with();
        add.accept(
                new Study(
                        "income, Gini mean difference, `width` 17,000",
                        read("income").with(),
                        GINI,
                        5000),
                new StopRule(17_000.0, null, LEVEL, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED));
        add.accept(
                new Study("summeval, Wilcoxon, `width` 0.09", read("summeval").with(), WILCOXON, 3000),
                new StopRule(0.09, null, LEVEL, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED));
        add.accept(
                new Study("politeness, mean, `width` 0.08", politeness, MEAN, 3000),
                new StopRule(0.08, null, LEVEL, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED));
        add.accept(
                new Study("politeness, mean of 0.5, `excludes` 0.43", politeness, MEAN, 1000),
                new StopRule(null, 0.43, LEVEL, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED));
        return table;
    }

    private static Table kinds() {
        var table = new Table("Statistic", "Labels", "`adjusted`", "`wald`", "`anytime`", "`guaranteed`");
        Dataset data = Dataset.of(TraitPool.of(LabelScale.BINARY, 20_000).frame(), null, LabelScale.BINARY)
                .with();
        for (String statistic : List.of(MEAN, "{'type': 'auc', 'column': 'a'}")) {
            for (int labels : new int[] {30, 300}) {
                Stream<String> cells = Arrays.stream(IntervalKind.values())
                        .map(kind -> new Method(
                                "", design -> design.policy(Policy.Type.UNIFORM), Estimator.CALIBRATED_AIPW, kind))
                        .map(method -> new Study("", data, statistic, labels).run(method, LEVEL, TRIALS))
                        .map(found -> String.format(Locale.ROOT, "%.3f (%.3f)", found.meanWidth(), found.coverage()));
                table.row(Stream.concat(Stream.of("`" + Scenario.spec(statistic).type() + "`", "" + labels), cells)
                        .toArray());
            }
        }
        return table;
    }

    private Table paper() {
        var table = new Table("Experiment: method", "Labels", "Gain", "Coverage");
        BiConsumer<Study, List<Method>> add = (study, methods) -> methods.forEach(method -> {
            Performance found = study.run(method, PAPERS_LEVEL, TRIALS);
            table.row(study.name() + ": " + method.name(), study.labels(), Table.gain(found), Table.coverage(found));
        });
        add.accept(new Study("Bike Sharing", read("bike"), THIRD_MOMENT, 1892), List.of(Method.UNIFORM, Method.ACTIVE));
        // The paper's own sampling, whose random count is much of what normalizing removes.
        add.accept(
                new Study("Normalizing", read("income"), GINI, 400),
                Stream.of(UNNORMALIZED, Method.ACTIVE)
                        .map(method -> method.with(method.name(), design -> design.sampling(Policy.Sampling.BERNOULLI)))
                        .toList());
        add.accept(
                new Study("The sampling rule", Simulated.gini(true), GINI, 200),
                List.of(
                        Method.UNIFORM,
                        Method.ACTIVE.with("by the label's error", design -> design.target(Policy.Target.RESIDUAL)),
                        Method.ACTIVE.with("by the projection", design -> design)));
        add.accept(
                new Study("A misspecified predictor", Simulated.gini(false), GINI, 200),
                List.of(Method.UNIFORM, Method.ACTIVE, Method.LINEAR));
        String ranking = "{'type': 'pairwise_ranking', 'columns': ['x1', 'x2', 'x3', 'x4', 'x5']}";
        List<Method> rankers = List.of(Method.UNIFORM, UNNORMALIZED, Method.ACTIVE, Method.LINEAR);
        for (Study study : List.of(
                new Study("Linear ranking", Simulated.linearRanking(), ranking, 400),
                new Study("Nonlinear ranking", Simulated.nonlinearRanking(), ranking, 400))) {
            var baseline =
                    new SemiSupervised(Scenario.spec(ranking), study.data().pool());
            var scorecard = new Scorecard(Method.UNIFORM
                    .on(study.data(), Scenario.spec(ranking), PAPERS_LEVEL)
                    .truth());
            IntStream.range(0, TRIALS)
                    .parallel()
                    .mapToObj(seed -> baseline.run(seed, study.labels()))
                    .toList()
                    .forEach(scorecard::add);
            table.row(
                    study.name() + ": semi-supervised",
                    study.labels(),
                    Table.gain(scorecard.performance()),
                    "no interval");
            add.accept(study, rankers);
        }
        return table;
    }

    private Dataset read(String name) {
        return Dataset.read(folder, name);
    }
}
