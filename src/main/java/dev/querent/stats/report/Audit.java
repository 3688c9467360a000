package dev.querent.stats.report;

import dev.querent.stats.data.Covariate;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.Greg;
import dev.querent.stats.estimator.Regressors;
import dev.querent.stats.estimator.SampleValue;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.Domain;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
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
        Domain whole = summary.whole();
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
            audit.columns.put(name, whole.byEntry(covariate.values().values(), audit.entries));
        }
        if (whole.population().weights().present()) {
            audit.columns.put(
                    "weight", whole.byEntry(whole.population().weights().values(), audit.entries));
        }
        if (whole.population().clusters().present()) {
            audit.columns.put(
                    "cluster", whole.byEntry(whole.population().clusters().values(), audit.entries));
        }
        Auxiliaries refitted = whole.refitted();
        if (refitted != null) {
            audit.columns.put(
                    "refittedPrediction",
                    whole.byEntry(shown.of(refitted.predictions().values()), audit.entries));
        }
        Estimand estimand = summary.estimand(spec, scoring.scale());
        EstimateOptions options = EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.9, Scope.POOL, IntervalKind.ADJUSTED);
        for (Fit fit : Fit.of(
                SampleValue.of(whole.sample(estimand, scoring.scale(), entries)), options.estimator(), options)) {
            audit.add(
                    fit,
                    estimand.names().isEmpty()
                            ? ""
                            : "[" + estimand.names().get(fit.of().index()) + "]");
        }
        audit.constants.values().removeIf(value -> !Double.isFinite(value));
        Auxiliaries faceValue = whole.faceValue();
        return new SampleView(
                entries.probabilities(),
                faceValue == null
                        ? null
                        : whole.byEntry(shown.of(faceValue.predictions().values()), audit.entries),
                summary.knownRows(),
                shown.of(summary.knownLabels()),
                audit.columns,
                audit.constants);
    }

    private void add(Fit fit, String suffix) {
        LabelledSample sample = fit.of().sample();
        Linearisation labels = fit.of().expansion();
        constants.put("meanWeight", sample.selection().meanWeight());
        Auxiliaries faceValue = sample.faceValue();
        if (faceValue != null) {
            constants.put(
                    "predictionsOnly" + suffix,
                    faceValue.pool().get(fit.of().index()).value());
        }
        if (labels.defined()) {
            constants.put("classical" + suffix, labels.value());
            put("influence" + suffix, sample, i -> labels.influence()[i]);
        }
        Regressors regressors = ((Greg) fit).regressors();
        if (regressors != null && fit.secondOrder() != null) {
            constants.put("secondOrder", fit.secondOrder().shift());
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
            scattered[sample.selection().entries()[i]] = values.applyAsDouble(i);
        }
        columns.put(name, scattered);
    }
}
