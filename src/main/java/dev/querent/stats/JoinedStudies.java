package dev.querent.stats;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Overlay;
import dev.querent.stats.data.StackedFrame;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Refit;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.response.EarlierSample;
import dev.querent.stats.response.GivenPredictions;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several studies' pools as one. Their labels together are one sample of it, in which each item has the probability that
 * its own study gave it, and the prediction that its own study's models made.
 */
public final class JoinedStudies {
    private static final String LABEL = "\0label";
    private static final String PROBABILITY = "\0probability";

    /** One study; the answers are those that the statistic is about. */
    public record Part(String name, StudyDesign design, Frame pool, PastRounds past, Answers answers) {}

    /** One study's items. */
    record Sampled(
            Frame pool,
            double[] labels,
            double[] probabilities,
            @Nullable Outcomes predictions) {}

    private JoinedStudies() {}

    /** The parts have the same label, and {@code spec} is a statistic of each. {@code shown} takes out what the reader may not see. */
    public static Estimate estimate(
            List<Part> parts,
            StatisticSpec spec,
            @Nullable String by,
            EstimateOptions options,
            UnaryOperator<PoolSummary> shown) {
        List<StudyDesign> designs =
                parts.stream().map(part -> Estimates.about(spec, part.design())).toList();
        StudyDesign last = designs.get(designs.size() - 1);
        for (int k = 0; k < parts.size(); k++) {
            check(parts.get(k).name(), designs.get(k), last);
        }
        List<Sampled> samples = parts.stream().map(part -> sampled(part, spec)).toList();
        Function<Function<Sampled, double[]>, double[]> all =
                column -> Column.join(samples.stream().map(column).toArray(double[][]::new));
        var pool = new Overlay(
                new StackedFrame(samples.stream().map(Sampled::pool).toList()),
                Map.of(
                        LABEL,
                        ArrayFrame.Cells.ofLabels(LABEL, all.apply(Sampled::labels), last.label()),
                        PROBABILITY,
                        ArrayFrame.Cells.of(PROBABILITY, all.apply(Sampled::probabilities))));
        boolean samePrediction = designs.stream()
                        .map(design -> design.asked().get(0).predictionColumns().toList())
                        .distinct()
                        .count()
                == 1;
        StatisticSpec alone = spec.about(null);
        StudyDesign joined = StudyDesign.of(
                List.of(new Question(
                        "",
                        last.label(),
                        samePrediction ? last.predictionColumn() : null,
                        samePrediction ? last.classProbabilityColumns() : List.of(),
                        null,
                        LABEL,
                        null)),
                List.of(alone),
                Policy.of(Policy.Type.UNIFORM, List.of()),
                null,
                last.seed(),
                0,
                new PriorSample(LABEL, null, PROBABILITY, null),
                last.weightColumn(),
                last.clusterColumn(),
                List.of());
        var past = new RoundLog(pool.size());
        past.record(new Step.Finish(refit(samples, last.label())));
        return Estimates.estimate(
                joined,
                alone,
                shown.apply(Estimates.ofEarlierSample(joined, by, pool, past, options.estimator())),
                past.draws(),
                Answers.complete(new double[0]),
                options);
    }

    private static void check(String name, StudyDesign design, StudyDesign last) {
        if (!design.label().equals(last.label())
                || !Objects.equals(design.weightColumn(), last.weightColumn())
                || !Objects.equals(design.clusterColumn(), last.clusterColumn())) {
            throw new InvalidDesignException(
                    "batches",
                    "Batch '" + name
                            + "' has another label, other weights or other clusters than the rest, so they are not one pool.");
        }
        if (design.tookClusters()) {
            throw new InvalidDesignException(
                    "batches",
                    "Batch '" + name
                            + "' sampled whole clusters, and a joined interval would take its items as drawn one by one. Compare the batches in the trend.");
        }
    }

    static Sampled sampled(Part part, StatisticSpec spec) {
        ResponseVariable response = ResponseVariable.of(part.design(), spec);
        StudyDesign design = response.design(part.design());
        Frame pool = response.pool(part.pool());
        Draws draws = part.past().draws();
        double[] labels = design.labelledColumn() == null
                ? DoubleStream.generate(() -> Double.NaN).limit(pool.size()).toArray()
                : Coding.labels(pool, design.labelledColumn(), design.label()).clone();
        int[] known = IntStream.range(0, labels.length)
                .filter(row -> !Double.isNaN(labels[row]))
                .toArray();
        double[] before = design.priorSample() == null
                ? Arrays.stream(labels).map(y -> Double.isNaN(y) ? 0 : 1).toArray()
                : EarlierSample.probabilities(design, pool, known);
        double[] probabilities = new EarlierDraw(
                        before,
                        EarlierDraw.scores(
                                part.past(), IntStream.range(0, labels.length).toArray()),
                        Column.NONE,
                        null)
                .probabilities(new Inclusion(draws, part.answers()));
        IntStream.range(0, draws.size())
                .forEach(position ->
                        labels[draws.rows()[position]] = part.answers().labels()[position]);
        if (Arrays.stream(probabilities).anyMatch(probability -> probability == 0)) {
            throw new InvalidDesignException(
                    "batches",
                    "Batch '" + part.name() + "' has items that no label speaks for yet. Label some, or leave it out.");
        }
        var refit = new Refit(response.refit(part.past().refit())).within(pool.size());
        GivenPredictions given = GivenPredictions.read(design, pool);
        return new Sampled(
                pool,
                labels,
                probabilities,
                Stream.of(refit.fromFeatures(), refit.rescaled(), given == null ? null : given.trimmed())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    /** None unless every study has predictions. */
    private static Vectors refit(List<Sampled> samples, LabelScale scale) {
        if (samples.stream().anyMatch(sample -> sample.predictions() == null)) {
            return Vectors.NONE;
        }
        List<Outcomes> each = samples.stream()
                .map(sample -> requireNonNull(sample.predictions()))
                .toList();
        int classes = scale.type() == LabelScale.Type.CATEGORY ? Coding.classes(scale) : 0;
        Outcomes joined = classes == 0
                ? Outcomes.of(Column.join(each.stream().map(Outcomes::values).toArray(double[][]::new)))
                : Outcomes.ofProbabilities(IntStream.range(0, classes)
                        .mapToObj(k -> each.stream()
                                .flatMapToDouble(own -> IntStream.range(0, own.values().length)
                                        .mapToDouble(row -> own.probability(row, k, classes)))
                                .toArray())
                        .toArray(double[][]::new));
        return new Refit(Vectors.NONE)
                .withPredictions(
                        joined.withDeviation(each.stream()
                                .mapToDouble(Outcomes::deviation)
                                .average()
                                .orElse(0)),
                        true)
                .arrays();
    }
}
