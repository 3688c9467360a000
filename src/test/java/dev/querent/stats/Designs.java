package dev.querent.stats;

import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Builds study designs for tests, from a study of one statistic with the column {@code prediction}. */
public final class Designs {
    private LabelScale scale = LabelScale.NUMBER;
    private String prediction = "prediction";
    private List<String> chances = List.of();
    private String known;
    private String historyLabel;
    private List<StatisticSpec> statistics;
    private StopRule stop;
    private PriorSample prior;
    private String weights;
    private String clusters;
    private Policy.Type type = Policy.Type.ADAPTIVE;
    private double tau = 0.7;
    private boolean tuneTau;
    private Policy.Sampling sampling = Policy.Sampling.PRIORITY;
    private String score;
    private Policy.Text reading = Policy.Text.NONE;
    private List<String> texts = List.of();
    private List<String> features = List.of();
    private List<Double> rounds;
    private Policy.Target target = Policy.Target.PROJECTION;
    private Policy.Learner learner;
    private Cost cost;
    private Policy.Draw draw = Policy.Draw.ITEMS;

    public static Designs of(StatisticSpec... statistics) {
        Designs designs = new Designs();
        designs.statistics = List.of(statistics);
        return designs;
    }

    public static Designs of(String type) {
        return of(StatisticSpec.of(type, null));
    }

    public static StatisticSpec weighted(String type, String column, double weight) {
        return new StatisticSpec(
                null, type, column, null, null, null, null, null, null, null, null, null, weight, null, null, null,
                null, null, null, null, null, null, null, null, null, null, null);
    }

    public static StatisticSpec ranking(List<String> columns, String loss, Double ridge) {
        return new StatisticSpec(
                null,
                "pairwise_ranking",
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                columns,
                loss,
                ridge,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    public static EstimateOptions defaultsAt90(EstimateOptions.Scope scope) {
        return EstimateOptions.of(
                EstimateOptions.Estimator.CALIBRATED_AIPW, 0.9, scope, EstimateOptions.IntervalKind.ADJUSTED);
    }

    public Designs scale(LabelScale value) {
        scale = value;
        return this;
    }

    public Designs prediction(String column) {
        prediction = column;
        return this;
    }

    public Designs chances(String... columns) {
        chances = List.of(columns);
        return prediction(null);
    }

    public Designs known(String column) {
        known = column;
        return this;
    }

    /** The history's labels are in {@code label}. */
    public Designs history() {
        historyLabel = "label";
        return this;
    }

    public Designs stop(StopRule rule) {
        stop = rule;
        return this;
    }

    public Designs policy(Policy.Type value) {
        type = value;
        return this;
    }

    public Designs tau(double value) {
        tau = value;
        return this;
    }

    public Designs tuneTau() {
        tuneTau = true;
        return this;
    }

    public Designs sampling(Policy.Sampling value) {
        sampling = value;
        return this;
    }

    public Designs score(String column) {
        score = column;
        return policy(Policy.Type.SCORE);
    }

    public Designs features(List<String> columns) {
        features = columns;
        return this;
    }

    public Designs rounds(Double... shares) {
        rounds = List.of(shares);
        return this;
    }

    public Designs target(Policy.Target value) {
        target = value;
        return this;
    }

    public Designs prior(PriorSample sample) {
        prior = sample;
        return this;
    }

    public Designs weights(String column) {
        weights = column;
        return this;
    }

    public Designs clusters(String column) {
        clusters = column;
        return this;
    }

    public Designs texts(Policy.Text how, List<String> columns) {
        reading = how;
        texts = columns;
        features = Stream.concat(features.stream(), columns.stream()).toList();
        return this;
    }

    public Designs cost(Cost value) {
        cost = value;
        return this;
    }

    public Designs draw(Policy.Draw value) {
        draw = value;
        return this;
    }

    public Designs linear() {
        learner = Policy.Learner.LINEAR;
        return this;
    }

    public StudyDesign build() {
        Policy policy = new Policy(
                type, tau, tuneTau, sampling, score, features, null, rounds, target, learner, reading, texts, draw);
        return new StudyDesign(
                scale,
                prediction,
                chances,
                known,
                historyLabel,
                statistics,
                policy,
                stop,
                1,
                100,
                prior,
                weights,
                clusters,
                List.of(),
                List.of(),
                cost,
                null,
                null);
    }

    public static Covariates covariates(double[]... columns) {
        return new Covariates(Arrays.stream(columns)
                .map(values -> Covariate.of("", Covariate.Kind.NUMBER, values))
                .toList());
    }
}
