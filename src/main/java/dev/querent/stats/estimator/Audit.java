package dev.querent.stats.estimator;

import dev.querent.stats.SampleView;
import dev.querent.stats.Summary;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Lays out the numbers behind an estimate, as {@link SampleView} describes them. */
public final class Audit {
    private Audit() {}

    public static SampleView of(StudyDesign design, StatisticSpec spec, Summary summary, Draws draws, Answers answers) {
        Digest digest = Digest.of(summary);
        Domain whole = digest.whole();
        Entries entries = digest.entries(draws, answers);
        Map<String, double[]> columns = new LinkedHashMap<>();
        Map<String, Double> constants = new LinkedHashMap<>();
        constants.put("poolSize", (double) whole.size());
        if (whole.a().present()) {
            columns.put("column", whole.a().values());
        }
        if (whole.b().present()) {
            columns.put("otherColumn", whole.b().values());
        }
        Guide refit = whole.refit();
        if (refit != null) {
            columns.put("refittedPrediction", refit.predictions().values());
        }
        if (Catalog.defines(spec)) {
            Sample sample = whole.sample(Catalog.define(spec, design.label()), design.label(), entries);
            addEstimators(
                    sample,
                    values -> scatter(values, whole.labelled(entries), entries.labels().length),
                    columns,
                    constants);
        }
        Guide plain = whole.plain();
        return new SampleView(
                entries.probabilities(),
                plain == null ? null : plain.predictions().values(),
                digest.knownRows(),
                digest.knownLabels(),
                columns,
                constants);
    }

    private static void addEstimators(
            Sample sample,
            UnaryOperator<double[]> byEntry,
            Map<String, double[]> columns,
            Map<String, Double> constants) {
        Guide plain = sample.plain();
        if (plain != null) {
            constants.put(
                    "predictionsOnly",
                    sample.statistic().at(plain.poolMeans(), sample.poolSize()).value());
        }
        Linearisation labels = Linearisation.of(sample.statistic(), sample.items());
        if (labels.defined()) {
            constants.put("classical", labels.value());
            columns.put("influence", byEntry.apply(labels.influence()));
            if (sample.calibrates()) {
                boolean curved = sample.statistic().isDistributionGap();
                Regressors regressors = curved
                        ? Regressors.ofHats(sample)
                        : Calibration.of(sample, labels).regressors();
                if (curved) {
                    constants.put("secondOrder", new CurveGap(sample, labels, true).secondOrder());
                }
                for (int j = 0; j < regressors.gaps().length; j++) {
                    int regressor = j;
                    columns.put(
                            "x" + j,
                            byEntry.apply(Arrays.stream(regressors.rows())
                                    .mapToDouble(row -> row[regressor])
                                    .toArray()));
                    constants.put("gap" + j, regressors.gaps()[j]);
                    constants.put("prior" + j, regressors.priors()[j]);
                }
            }
        }
        constants.values().removeIf(value -> !Double.isFinite(value));
    }

    private static double[] scatter(double[] values, int[] places, int size) {
        double[] scattered = new double[size];
        Arrays.fill(scattered, Double.NaN);
        for (int i = 0; i < places.length; i++) {
            scattered[places[i]] = values[i];
        }
        return scattered;
    }
}
