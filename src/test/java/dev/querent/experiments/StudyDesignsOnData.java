package dev.querent.experiments;

import dev.querent.stats.Designs;
import dev.querent.stats.Experiment;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Growing;
import dev.querent.stats.Performance;
import dev.querent.stats.Repeats;
import dev.querent.stats.Scenario;
import dev.querent.stats.Scorecard;
import dev.querent.stats.TraitPool;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Grouping;
import dev.querent.support.Api;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Earlier samples, weights, clusters, new items and several questions on real pools, with the default's linear learner.
 * The arguments are the data folder, the number of trials, and perhaps a pattern for the rows.
 */
public final class StudyDesignsOnData {
    private static final List<String> ASPECTS = List.of("coherence", "consistency", "fluency", "relevance");
    private static final LabelScale STARS = new LabelScale(LabelScale.Type.NUMBER, 1.0, 5.0, null, null);

    private final Path folder;
    private final int trials;
    private final Pattern wanted;

    private StudyDesignsOnData(String[] arguments) {
        folder = Path.of(arguments[0]);
        trials = Integer.parseInt(arguments[1]);
        wanted = Pattern.compile(arguments.length < 3 ? "" : arguments[2]);
    }

    public static void main(String[] arguments) throws IOException {
        var rows = new StudyDesignsOnData(arguments);
        System.out.println("| Design | Mean | Gini mean difference | Linear regression |\n|---|--:|--:|--:|");
        rows.questions();
        rows.earlierSamples();
        rows.politeness();
        rows.weights();
        rows.clusters("cebab", "review", LabelScale.BINARY, "words");
        rows.clusters("summeval-wide", "document", STARS, "gpt_4o_coherence");
        rows.newItems();
    }

    private void earlierSamples() throws IOException {
        ArrayFrame file = read("bike").build();
        int size = 4000;
        FrameBuilder columns = FrameBuilder.of(size);
        Stream.of("label", "prediction", "temp")
                .forEach(column -> columns.numbers(column, Arrays.copyOf(file.numbers(column), size)));
        double[] labels = file.numbers("label");
        double[] chances = TraitPool.numbers(size, i -> file.numbers("prediction")[i] > 250 ? 0.125 : 0.05);
        ArrayFrame pool = columns.numbers("chance", chances)
                .numbers("simple", TraitPool.numbers(size, i -> i < 300 ? labels[i] : Double.NaN))
                .numbers(
                        "unequal",
                        TraitPool.numbers(size, i -> i % Math.round(1 / chances[i]) == 0 ? labels[i] : Double.NaN))
                .build();
        var samples = new LinkedHashMap<String, PriorSample>();
        samples.put("simple", new PriorSample("simple", null, null));
        samples.put("stratified", new PriorSample("unequal", "chance", null));
        samples.put("of stated probabilities", new PriorSample("unequal", null, "chance"));
        samples.forEach((name, prior) -> IntStream.of(0, 150)
                .forEach(budget -> row(
                        "bike, an earlier sample, " + name + (budget == 0 ? "" : ", and 150 more"),
                        "temp",
                        spec -> Repeats.run(Designs.of(spec).prior(prior), pool, null, trials, budget))));
    }

    private void politeness() throws IOException {
        FrameBuilder columns = read("politeness");
        double[] labels = columns.build().numbers("label");
        ArrayFrame pool = columns.numbers(
                        "human", TraitPool.numbers(labels.length, i -> i < 500 ? labels[i] : Double.NaN))
                .build();
        List<String> cues = pool.profiles().keySet().stream()
                .filter(name -> name.startsWith("cue"))
                .toList();
        for (List<String> features : List.of(List.<String>of(), cues)) {
            row(
                    "politeness, 500 earlier labels" + (features.isEmpty() ? "" : ", the cues as features"),
                    null,
                    spec -> Repeats.run(
                            Designs.of(spec)
                                    .scale(LabelScale.BINARY)
                                    .prior(new PriorSample("human", null, null))
                                    .features(features)
                                    .linear(),
                            pool,
                            null,
                            trials,
                            0));
        }
    }

    private void weights() throws IOException {
        ArrayFrame pool = read("acs-weighted").build();
        row(
                "acs-weighted, weights, 800 labels",
                "AGEP",
                spec -> Repeats.run(Designs.of(spec).weights("weight"), pool, null, trials, 800));
    }

    /** Each trial's pool is as many clusters, drawn with replacement; the truth is the value of the file. */
    private void clusters(String name, String cluster, LabelScale scale, String covariate) throws IOException {
        ArrayFrame file = read(name).build();
        Grouping grouping = new Grouping(
                file.words(cluster).dictionary(), file.words(cluster).codes());
        int[][] members = IntStream.range(0, grouping.names().size())
                .mapToObj(grouping::rows)
                .toArray(int[][]::new);
        row(
                name + ", clusters by `" + cluster + "`, 300 labels",
                covariate,
                spec -> score(truth(Designs.of(spec).scale(scale), file), seed -> {
                    int[] drawn = new SplittableRandom(IdHash.mix(seed))
                            .ints(members.length, 0, members.length)
                            .toArray();
                    int[] rows = Arrays.stream(drawn)
                            .flatMap(c -> Arrays.stream(members[c]))
                            .toArray();
                    FrameBuilder columns = FrameBuilder.of(rows.length)
                            .numbers(
                                    "cluster",
                                    IntStream.range(0, drawn.length)
                                            .flatMap(k -> Arrays.stream(members[drawn[k]])
                                                    .map(row -> k))
                                            .asDoubleStream()
                                            .toArray());
                    Stream.of("label", "prediction", covariate)
                            .forEach(column -> columns.numbers(column, Column.gather(file.numbers(column), rows)));
                    ArrayFrame pool = columns.build();
                    return new Scenario(
                                    pool,
                                    null,
                                    pool.numbers("label"),
                                    Designs.of(spec)
                                            .scale(scale)
                                            .clusters("cluster")
                                            .build())
                            .run(seed, 300)
                            .estimate(Designs.defaultsAt90(Scope.POPULATION));
                }));
    }

    /** The new items are the file's last quarter, or the quarter with the highest labels, which no column gives away. */
    private void newItems() throws IOException {
        ArrayFrame file = read("bike").build();
        String covariate = "temp";
        for (boolean unlike : new boolean[] {false, true}) {
            int[] rows = IntStream.range(0, 8000)
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> unlike ? file.numbers("label")[row] : 0))
                    .mapToInt(row -> row)
                    .toArray();
            FrameBuilder columns = FrameBuilder.of(rows.length)
                    .numbers(
                            "weak",
                            TraitPool.numbers(rows.length, i -> file.numbers("prediction")[rows[i]] + 50.0 * (i % 7)));
            Stream.of("label", "prediction", covariate)
                    .forEach(column -> columns.numbers(column, Column.gather(file.numbers(column), rows)));
            ArrayFrame pool = columns.build();
            row(
                    "bike, a new prediction and 2,000 new items " + (unlike ? "unlike" : "like")
                            + " the old, 300 + 150 labels",
                    covariate,
                    spec -> {
                        var growing = new Growing(
                                Designs.of(spec).prediction("weak").build(),
                                pool,
                                pool.numbers("label"),
                                6000,
                                "prediction");
                        return score(
                                truth(Designs.of(spec), pool),
                                seed -> growing.run(seed, 300, 450).estimate(450, Scenario.POOL_90));
                    });
        }
    }

    private void questions() throws IOException {
        ArrayFrame pool = read("summeval-wide").build();
        for (String aspect : ASPECTS) {
            row(
                    "summeval-wide, four questions, 300 labels: " + aspect,
                    aspect.equals("coherence") ? "gpt_4o_coherence" : null,
                    spec -> ofQuestion(pool, Policy.Type.ADAPTIVE, spec, aspect, null));
            row(
                    "summeval-wide, the same under uniform sampling: " + aspect,
                    null,
                    spec -> ofQuestion(pool, Policy.Type.UNIFORM, spec, aspect, null));
        }
        row(
                "summeval-wide, four questions: coherence less relevance",
                "gpt_4o_coherence",
                spec -> ofQuestion(pool, Policy.Type.ADAPTIVE, spec, "coherence", "relevance"));
    }

    /** The statistic of all four questions steers, with equal weights. */
    private Performance ofQuestion(Frame pool, Policy.Type policy, StatisticSpec spec, String question, String over) {
        List<StatisticSpec> statistics = Stream.concat(
                        Stream.of(about(spec, question, over, 0)),
                        ASPECTS.stream().map(aspect -> about(spec, aspect, null, 1)))
                .toList();
        StudyDesign design = Designs.of(spec)
                .policy(policy)
                .build()
                .with(
                        ASPECTS.stream()
                                .map(aspect -> new Question(
                                        aspect, STARS, "prediction_" + aspect, List.of(), null, null, null))
                                .toList(),
                        over == null
                                ? statistics.stream()
                                        .skip(1)
                                        .sorted(Comparator.comparing(each -> !question.equals(each.question())))
                                        .toList()
                                : statistics);
        return Repeats.run(
                new Experiment(
                        design,
                        pool,
                        null,
                        ASPECTS.stream().map(aspect -> "label_" + aspect).toList(),
                        Scenario.POOL_90),
                trials,
                300);
    }

    private static StatisticSpec about(StatisticSpec spec, String question, String over, double weight) {
        ObjectNode json = Api.JSON.valueToTree(spec);
        return Api.JSON.treeToValue(
                json.put("name", question + " " + over)
                        .put("question", question)
                        .put("over", over)
                        .put("weight", weight),
                StatisticSpec.class);
    }

    private static Experiment.Truth truth(Designs design, Frame pool) {
        return new Experiment(design.build(), pool, null, "label", Scenario.POOL_90).truth();
    }

    private Performance score(Experiment.Truth truth, IntFunction<Estimate> trial) {
        var scorecard = new Scorecard(truth);
        IntStream.range(0, trials).parallel().mapToObj(trial).toList().forEach(scorecard::add);
        return scorecard.performance();
    }

    private FrameBuilder read(String name) throws IOException {
        return FrameBuilder.read(folder.resolve(name + ".csv"));
    }

    /** Each cell is the coverage, the gain with its error, and the mean width. With no covariate, the row is of the mean alone. */
    private void row(String name, String covariate, Function<StatisticSpec, Performance> run) {
        System.out.print(Stream.of(
                        "{'type': 'mean'}",
                        "{'type': 'gini_mean_difference'}",
                        "{'type': 'linear_regression', 'columns': ['" + covariate + "']}")
                .limit(covariate == null ? 1 : 3)
                .map(Scenario::spec)
                .filter(spec -> wanted.matcher(name + " " + spec.type()).find())
                .map(run)
                .map(found -> String.format(
                        Locale.ROOT,
                        "%.3f, %.2f ± %.2f, %.3g",
                        found.coverage(),
                        found.gain(),
                        found.gainError(),
                        found.meanWidth()))
                .reduce((left, right) -> left + " | " + right)
                .map(cells -> "| " + name + " | " + cells + " |\n")
                .orElse(""));
    }
}
