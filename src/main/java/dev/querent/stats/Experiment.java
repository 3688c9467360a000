package dev.querent.stats;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.response.EarlierSample;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way to sample and estimate, tried on a pool whose labels are all known. It is about the design's first statistic.
 * Threads may share it.
 */
public final class Experiment {
    /**
     * What labelling the whole pool gives.
     *
     * @param names those of the coefficients or the groups, or none
     * @param unitVariances S² for each value, the variance of one uniformly drawn label's influence; 0.1.0 stored none
     */
    public record Truth(List<String> names, double[] values, double @Nullable [] unitVariances, int poolSize) {}

    private final StudyDesign design;
    private final StatisticSpec spec;
    private final EstimateOptions options;
    private final ResponseVariable response;
    private final LongFunction<Setting> settings;
    private final Truth truth;
    private final boolean usesLastRefit;

    /** What trials share, unless each has an earlier sample of its own. */
    private record Setting(Simulator simulator, PoolSummarizer summarizer) {}

    /** For a study of one question. */
    public Experiment(
            StudyDesign design, Frame pool, @Nullable Frame history, String labelColumn, EstimateOptions options) {
        this(design, pool, history, List.of(labelColumn), options);
    }

    /**
     * @param labelColumns the true labels, for each question
     * @throws InvalidDesignException if the statistic is undefined on the pool, or the options cannot work
     */
    public Experiment(
            StudyDesign design,
            Frame pool,
            @Nullable Frame history,
            List<String> labelColumns,
            EstimateOptions options) {
        this.options = options;
        this.design = design;
        spec = design.statistics().get(0);
        response = ResponseVariable.of(design, spec);
        double[][] byQuestion = IntStream.range(0, labelColumns.size())
                .mapToObj(q -> Coding.labels(
                        pool, labelColumns.get(q), design.asked().get(q).label()))
                .toArray(double[][]::new);
        Function<Frame, Setting> setting = frame -> new Setting(
                new Simulator(design, frame, history, byQuestion),
                new PoolSummarizer(response.design(design), spec, null, response.pool(frame), true));
        Setting given = setting.apply(pool);
        settings = seed -> design.priorSample() == null
                ? given
                : setting.apply(EarlierSample.redrawn(design, pool, labelColumns, seed));
        PoolSummarizer summarizer = given.summarizer();
        double[] labels = response.labels(q -> byQuestion[q]);
        boolean predicted = response.question().predictionColumns().findAny().isPresent();
        usesLastRefit = options.estimator() == Estimator.CALIBRATED_AIPW
                || (options.estimator().takesFaceValue() && !predicted);
        List<Linearisation> census = summarizer.census(labels);
        double[] values = census.stream().mapToDouble(Linearisation::value).toArray();
        if (Arrays.stream(values).noneMatch(Double::isFinite)) {
            throw new InvalidDesignException(
                    "labelColumn",
                    "The statistic is undefined on these labels, so there is no truth to compare with. "
                            + census.get(0).whyUndefined().message());
        }
        truth = new Truth(
                summarizer.names(),
                values,
                IntStream.range(0, values.length)
                        .mapToDouble(j -> summarizer.unitVariance(j, census.get(j)))
                        .toArray(),
                labels.length);
    }

    public Truth truth() {
        return truth;
    }

    /** The last estimate of a live study with this seed and budget. */
    public Estimate run(long seed, int budget) {
        return study(design.with(seed, budget)).apply(options);
    }

    /** The same, and for several values the estimate whose intervals hold together. */
    public Scorecard.Entry trial(long seed, int budget) {
        return trial(seed, budget, design.maxCost());
    }

    public Scorecard.Entry trial(long seed, int budget, @Nullable Double maxCost) {
        Function<EstimateOptions, Estimate> study =
                study(design.with(seed, budget).spending(maxCost));
        return new Scorecard.Entry(
                study.apply(options), truth.names().isEmpty() ? null : study.apply(options.together()));
    }

    private Function<EstimateOptions, Estimate> study(StudyDesign own) {
        Setting setting = settings.apply(own.seed());
        Simulator.Trial trial = setting.simulator().run(own, usesLastRefit, row -> false);
        PastRounds past =
                usesLastRefit ? response.past(trial.past()) : trial.past().with(trial.draws(), () -> Vectors.NONE);
        PoolSummary summary = setting.summarizer().summarize(past, trial.answers(), options.estimator());
        return asked -> Estimates.estimate(trial.design(), spec, summary, trial.draws(), trial.answers(), asked);
    }
}
