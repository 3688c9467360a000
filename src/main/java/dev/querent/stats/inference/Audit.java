package dev.querent.stats.inference;

import dev.querent.stats.data.Covariate;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Scoring;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Lays out the numbers behind an estimate, as {@link SampleView} describes them. */
public final class Audit {
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Map<String, Double> constants = new LinkedHashMap<>();
    private final int entries;

    private Audit(int entries) {
        this.entries = entries;
    }

    public static SampleView of(
            StudyDesign design, StatisticSpec spec, PoolSummary summary, Draws draws, Answers answers) {
        Domain whole = summary.whole;
        Scoring scoring = Scoring.of(spec, design.label());
        // A statistic of classes has codes, and the sample shows scores whatever the statistic.
        Scoring shown = scoring.scores() == null ? Scoring.of(design.label()) : Scoring.of(scoring.scale());
        DrawnSample entries = summary.entries(draws, scoring.of(answers));
        Audit audit = new Audit(entries.labels().length);
        audit.constants.put("poolSize", (double) whole.size());
        for (Covariate covariate : whole.covariates().list()) {
            boolean first = covariate.name().equals(spec.column()) && !audit.columns.containsKey("column");
            String name = first
                    ? "column"
                    : covariate.name().equals(spec.otherColumn()) ? "otherColumn" : "column[" + covariate.name() + "]";
            audit.columns.put(name, covariate.values().values());
        }
        if (whole.population().weights().present()) {
            audit.columns.put("weight", whole.population().weights().values());
        }
        if (whole.population().clusters().present()) {
            audit.columns.put("cluster", whole.population().clusters().values());
        }
        Auxiliaries refitted = whole.refitted();
        if (refitted != null) {
            audit.columns.put(
                    "refittedPrediction", shown.of(refitted.predictions().values()));
        }
        Estimand estimand = summary.estimand(spec, scoring.scale());
        EstimateOptions options =
                EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.9, Scope.POOL, IntervalMethod.ADJUSTED);
        for (Estimation estimation :
                Estimation.of(SampleValue.of(whole.sample(estimand, scoring.scale(), entries)), options)) {
            audit.add(
                    estimation,
                    estimand.names().isEmpty() ? "" : "[" + estimand.names().get(estimation.of.index()) + "]");
        }
        audit.constants.values().removeIf(value -> !Double.isFinite(value));
        Auxiliaries faceValue = whole.faceValue();
        return new SampleView(
                entries.probabilities(),
                faceValue == null ? null : shown.of(faceValue.predictions().values()),
                summary.known.rows(),
                shown.of(summary.known.labels()),
                audit.columns,
                audit.constants);
    }

    private void add(Estimation estimation, String suffix) {
        LabelledSample sample = estimation.of.sample();
        Linearisation labels = estimation.of.labels();
        constants.put("meanWeight", sample.design().meanWeight());
        Auxiliaries faceValue = sample.faceValue();
        if (faceValue != null) {
            constants.put(
                    "predictionsOnly" + suffix,
                    faceValue.pool().get(estimation.of.index()).value());
        }
        if (labels.defined()) {
            constants.put("classical" + suffix, labels.value());
            put("influence" + suffix, sample, i -> labels.influence()[i]);
        }
        Regressors regressors = estimation.regressors;
        if (regressors != null && estimation.secondOrder != null) {
            constants.put("secondOrder", estimation.secondOrder.shift());
        }
        for (int j = 0; regressors != null && j < regressors.gaps().length; j++) {
            int regressor = j;
            put("x" + j + suffix, sample, i -> regressors.rows()[i][regressor]);
            constants.put("gap" + j + suffix, regressors.gaps()[j]);
            constants.put("prior" + j + suffix, regressors.priors()[j]);
        }
    }

    private void put(String name, LabelledSample sample, IntToDoubleFunction values) {
        double[] scattered = new double[entries];
        Arrays.fill(scattered, Double.NaN);
        for (int i = 0; i < sample.size(); i++) {
            scattered[sample.design().entries()[i]] = values.applyAsDouble(i);
        }
        columns.put(name, scattered);
    }
}
