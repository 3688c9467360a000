package dev.querent.stats.inference;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.Linearisation.Fit;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.stats.statistic.Scoring;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The warnings of an estimate. Each says what is amiss and what to do, in words that need no statistics. */
final class Advice {
    private static final int FEW_LABELS = 30;
    private static final int FEW_CLUSTERS = 20;
    private static final double DOMINANT_CLUSTER = 0.05;
    private static final int LABELS_FOR_A_PARAMETER = 15;
    private static final int ENOUGH_TO_JUDGE_PREDICTIONS = 100;
    private static final double LEAST_USEFUL_GAIN = 1.05;
    private static final int DOMINANT_ITEMS = 3;
    private static final double MANY_SKIPS = 0.1;

    private static final Warning NO_VALUE_WITH_PREDICTIONS = new Warning(
            "undefined",
            "With these predictions, this estimator gives the statistic no value. Try the default estimator, or classical.");

    static final Warning OPEN_ENDED = new Warning(
            "too_few_labels",
            "Too few labels lie beyond the value to bound it on that side. Collect more, or give the label a min and a max.");

    private Advice() {}

    /** Warns if an ordinal scale's numerals, as its scores, would give other values than its codes do. */
    static List<Warning> onCodes(List<Estimation> values, Scoring numerals, Estimand scored) {
        Units units = values.get(0).of.sample().units();
        List<Linearisation> others = scored.linearise(units.with(numerals.of(units.labels())));
        boolean shifted = values.stream().anyMatch(value -> {
            double own = value.of.labels().value();
            return Math.abs(own - others.get(value.of.index()).value()) > 1e-6 * (1 + Math.abs(own));
        });
        List<String> scores = requireNonNull(numerals.scores()).stream()
                .map(score -> BigDecimal.valueOf(score).stripTrailingZeros().toPlainString())
                .toList();
        return !shifted
                ? List.of()
                : List.of(Warning.of(
                        "ordinal_codes",
                        "The label's values count as 0, 1, …, not as the numbers that they are, and that shifts this estimate. To use those, create the study with label.scores: [%s].",
                        ColumnChecks.some(scores)));
    }

    /** Why there is no value or no interval, or why the interval deserves care. */
    static List<Warning> onInterval(Estimation estimation, Inference inference, double alpha) {
        SampleValue value = estimation.of;
        LabelledSample sample = value.sample();
        int labels = sample.design().randomLabels();
        Fit fit = estimation.fit;
        ErrorTerms errors = inference.errors();
        if (labels < value.labelsForValue() || (fit != null && errors == null)) {
            return List.of(tooFewLabels(value));
        }
        if (fit == null || errors == null) {
            return List.of(
                    value.labels().defined()
                            ? NO_VALUE_WITH_PREDICTIONS
                            : value.labels().whyUndefined());
        }
        if (!Double.isFinite(errors.variance())) {
            return List.of(Warning.of(
                    "undefined",
                    "There is no interval, because the numbers are too large to work with. Use larger units."));
        }
        if (!inference.known()) {
            return List.of(Warning.of(
                    "no_variation",
                    "The labels so far show no variation, so nothing says how far off the value may be. Collect more labels.%s",
                    Bounds.of(sample.scale()).finite()
                            ? ""
                            : " If labels have limits, a study with label.min and label.max can bound the error."));
        }
        List<Warning> warnings = new ArrayList<>();
        if (fit.noise() > 0 && fit.noise() >= 0.05 * errors.variance()) {
            warnings.add(
                    Warning.of(
                            "approximate_kernel",
                            "There are too many sets of items to try your expression on all of them, so a random part was used. The interval includes that error."));
        }
        if (inference.exact()) {
            return warnings;
        }
        if (!inference.range().contains(inference.value())) {
            warnings.add(
                    Warning.of(
                            "outside_range",
                            "By chance, this estimator gave a value that the statistic cannot take. The default estimator stays within its range."));
        }
        if (inference.degenerate()) {
            warnings.add(Warning.of(
                    "near_degenerate",
                    "The statistic is near a turning point, as when two groups are alike, and there its error is not bell-shaped. %s",
                    estimation.options.method() == EstimateOptions.IntervalMethod.WALD
                            ? "The wald interval does not hold here; use the adjusted one."
                            : "The interval allows for that; do not build your own from the standard error."));
        }
        int wanted =
                Math.max(FEW_LABELS, LABELS_FOR_A_PARAMETER * sample.estimand().parameters());
        if (labels < wanted) {
            warnings.add(Warning.of(
                    "few_labels",
                    "With only %d labels the interval is rough. Collect at least %d before you rely on it.",
                    labels,
                    wanted));
        } else if (inference.bound().flips()
                ? Room.uncommon(sample) < Room.FEW_SURPRISES
                : inference.bounded(alpha) || Room.surprises(sample) < Room.FEW_SURPRISES) {
            warnings.add(
                    Warning.of(
                            "few_surprises",
                            "Few labels so far were rare or unexpected, so the sample says little about how often such items occur, and the interval is rough. More labels will settle it."));
        } else if (!inference.bound().flips() && dominantVariance(estimation, fit) > 0.5 * errors.variance()) {
            warnings.add(Warning.of(
                    "dominant_items",
                    "Just %d items cause over half of the uncertainty. Check the most extreme labels for mistakes. If they are right, the pool has rare extreme items and the interval may be too narrow: collect more labels.",
                    DOMINANT_ITEMS));
        } else if (labels < labelsForTail(value)) {
            warnings.add(
                    Warning.of(
                            Estimate.LONG_TAIL,
                            "The labels have a long tail, and a sample of this size often misses its largest items, so the interval may be too narrow. Collect more labels, or use a statistic that they sway less, such as the median."));
        }
        return warnings;
    }

    /** Each warning of several values once, with the names of those that have it unless all do. */
    static List<Warning> merged(List<String> names, List<List<Warning>> byValue) {
        return byValue.stream()
                .flatMap(List::stream)
                .distinct()
                .map(warning -> {
                    int[] with = IntStream.range(0, byValue.size())
                            .filter(j -> byValue.get(j).contains(warning))
                            .toArray();
                    return with.length == byValue.size()
                            ? warning
                            : Warning.of(
                                    warning.code(),
                                    "For %s: %s",
                                    ColumnChecks.some(Arrays.stream(with)
                                            .mapToObj(names::get)
                                            .toList()),
                                    warning.message());
                })
                .toList();
    }

    /** From the effective sample sizes of the estimate and of its labels alone. */
    static List<Warning> onPredictions(Estimation estimation, double size, DoubleSupplier ofLabelsAlone) {
        LabelledSample sample = estimation.of.sample();
        int drawn = sample.design().drawn();
        if (sample.best() == null
                || sample.design().census()
                || drawn < ENOUGH_TO_JUDGE_PREDICTIONS
                || estimation.estimator == Estimator.CLASSICAL) {
            return List.of();
        }
        double classical = ofLabelsAlone.getAsDouble();
        if (estimation.estimator.takesFaceValue() && size * LEAST_USEFUL_GAIN < classical) {
            return List.of(
                    Warning.of(
                            "predictions_hurt",
                            "Taken at face value, the predictions make this estimate less precise than the labels alone. Use the default estimator, calibrated_aipw."));
        }
        if (size < LEAST_USEFUL_GAIN * Math.min(drawn, classical)) {
            return List.of(
                    Warning.of(
                            "predictions_do_not_help",
                            "The predictions save next to no labels for this statistic. The estimate is still valid. A better model, or feature columns that bear on the label, would narrow it."));
        }
        return List.of();
    }

    static List<Warning> onClusters(Population population) {
        if (population.clusterCount() > 0 && population.clusterCount() < FEW_CLUSTERS) {
            return List.of(Warning.of(
                    "few_clusters",
                    "The pool has only %d clusters, so the interval for the population is rough, and more labels will not narrow it much. Add clusters, or ask for scope=pool.",
                    population.clusterCount()));
        }
        return population.largestCluster() < Math.max(DOMINANT_CLUSTER, 3.0 / Math.max(1, population.clusterCount()))
                ? List.of()
                : List.of(Warning.of(
                        "dominant_cluster",
                        "One cluster is %.0f%% of the pool, so the interval for the population may be too narrow. Add clusters, or ask for scope=pool.",
                        100 * population.largestCluster()));
    }

    static List<Warning> onSkips(int skipped, int labels, boolean hasRange) {
        if (skipped == 0) {
            return List.of();
        }
        boolean many = skipped > MANY_SKIPS * (skipped + labels);
        return List.of(Warning.of(
                many ? "many_skips" : "skipped_items",
                "%d of %d answers were skips. The estimate assumes that skipped items are like the others; if they are the hard or unusual ones, it is off by more than its interval shows. Label them if you can.%s",
                skipped,
                skipped + labels,
                hasRange ? " skipRange shows how far they could move it." : ""));
    }

    static Warning wholeRange(Linearisation value) {
        Warning why = value.whyUndefined();
        return new Warning(
                why.code(),
                why.message() + " Until then nothing is ruled out, so the interval is the statistic's whole range.");
    }

    static Warning waldOnly() {
        return Warning.of(
                "interval_replaced",
                "unnormalized_aipw has only the wald interval, which holds for one look at a large sample. For the interval that you asked for, use another estimator.");
    }

    static Warning noDifference(List<String> groups) {
        return Warning.of(
                "no_difference",
                "The difference between '%s' and '%s' needs an estimate with an interval in each. See their warnings.",
                groups.get(0),
                groups.get(1));
    }

    private static Warning tooFewLabels(SampleValue value) {
        SampleDesign design = value.sample().design();
        if (design.census()) {
            return Warning.of(
                    "too_few_labels",
                    "There are only %d items. This statistic needs %d for a value, and %d to say anything beyond the pool.",
                    design.size(),
                    value.labelsForValue(),
                    value.labelsForInterval());
        }
        return Warning.of(
                "too_few_labels",
                "This statistic needs %d sampled %s for a value and %d for an interval, and has %d. Collect more.",
                value.labelsForValue(),
                value.labelsForValue() == 1 ? "label" : "labels",
                value.labelsForInterval(),
                design.drawn());
    }

    /**
     * Cochran's rule: 25 times the labels' squared skewness. It also warns the samples that have missed the largest items,
     * which have no dominant ones, and are the ones that do not cover.
     */
    private static double labelsForTail(SampleValue value) {
        UStatistic statistic = value.labels().kernels();
        LabelledSample sample = value.sample();
        if (statistic == null || statistic.bounded() || sample.scale().type() != LabelScale.Type.NUMBER) {
            return 0;
        }
        double[] centred = sample.weights().centred(sample.labels());
        double spread = Math.sqrt(sample.weights().meanSquare(centred));
        Arrays.setAll(centred, i -> centred[i] / spread * Math.pow(centred[i] / spread, 2));
        double skewness = sample.weights().mean(centred);
        return 25 * skewness * skewness;
    }

    /** An item that was sure to be sampled adds nothing for the pool, but chance did put it in the pool. */
    private static double dominantVariance(Estimation estimation, Fit fit) {
        LabelledSample sample = estimation.of.sample();
        Linearisation labels = estimation.of.labels();
        ErrorTerms terms = sample.design()
                .errors(sample.effects(labels, fit.residuals()), labels.influence(), estimation.options.scope());
        double[] largest = new double[DOMINANT_ITEMS];
        for (int i = 0; i < sample.size(); i++) {
            if (terms.variance(i) > largest[0]) {
                largest[0] = terms.variance(i);
                Arrays.sort(largest);
            }
        }
        return Arrays.stream(largest).sum();
    }
}
