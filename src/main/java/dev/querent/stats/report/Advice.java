package dev.querent.stats.report;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.design.Population;
import dev.querent.stats.design.Selection;
import dev.querent.stats.design.UnitEffects;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.SampleValue;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Review;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.stats.statistic.Scoring;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The warnings of an estimate. Each says what is amiss and what to do, in words that need no statistics. */
final class Advice {
    static final String MANY_PENDING = "many_pending";

    private static final int FEW_LABELS = 30;
    private static final int FEW_CLUSTERS = 20;
    private static final int FEW_DRAWN_CLUSTERS = 10;
    private static final double LEAST_CLUSTERS = 1.5;
    private static final double DOMINANT_CLUSTER = 0.05;
    private static final int LABELS_FOR_A_PARAMETER = 15;
    private static final int ENOUGH_TO_JUDGE_PREDICTIONS = 100;
    private static final double LEAST_USEFUL_GAIN = 1.05;
    private static final int DOMINANT_ITEMS = 3;
    private static final double MANY_MISSING = 0.1;
    private static final double MOST_OF_THE_RANGE = 0.75;

    private Advice() {}

    /** Warns if an ordinal scale's numerals, as its scores, would give other values than its codes do. */
    static List<Warning> onCodes(List<SampleValue> values, Scoring numerals, Estimand scored) {
        Units units = values.get(0).sample().units();
        List<Linearisation> others = scored.linearise(units.with(numerals.of(units.labels())));
        boolean shifted = values.stream().anyMatch(value -> {
            double own = value.expansion().value();
            return Math.abs(own - others.get(value.index()).value()) > 1e-6 * (1 + Math.abs(own));
        });
        List<String> scores = requireNonNull(numerals.scores()).stream()
                .map(score -> BigDecimal.valueOf(score).stripTrailingZeros().toPlainString())
                .toList();
        return !shifted
                ? List.of()
                : List.of(Warning.of(
                        "ordinal_codes",
                        "The label's values count as 0, 1, …, not as the numbers that they are, and that shifts this estimate. To use those, create the study with them as its scores: [%s].",
                        ColumnChecks.some(scores)));
    }

    /** Why a fit has no value, or no errors to make an interval of; else null. */
    static @Nullable Warning whyNoInterval(Fit fit) {
        SampleValue value = fit.of();
        if (value.sample().selection().randomLabels() < value.labelsForValue()) {
            return tooFewLabels(value);
        }
        if (fit.correction() == null) {
            return value.expansion().defined()
                    ? Warning.of(
                            "undefined",
                            "With these predictions, this estimator gives the statistic no value. Try the default estimator, or classical.")
                    : value.expansion().whyUndefined();
        }
        ErrorTerms errors = fit.errors();
        if (errors == null) {
            return tooFewLabels(value);
        }
        if (!Double.isFinite(errors.variance())) {
            return Warning.of(
                    "undefined",
                    "There is no interval, because the numbers are too large to work with. Use larger units.");
        }
        return errors.clusters() < LEAST_CLUSTERS
                ? Warning.of(
                        "one_cluster",
                        "This value rests on one cluster, or nearly so, which says nothing of how clusters differ. So it has no interval. Label items of other clusters%s.",
                        fit.scope() == Scope.POOL ? "" : ", or ask about the pool's own items")
                : value.expansion().whyUnbounded();
    }

    /** Why a fit's interval is missing, or deserves care; {@code forTail} is {@link #labelsForTail} of all groups together. */
    static List<Warning> onInterval(Fit fit, @Nullable Bounds interval, EstimateOptions options, double forTail) {
        SampleValue value = fit.of();
        Bounds range = value.expansion().range();
        if (interval != null && !interval.finite()) {
            return List.of(
                    Warning.of(
                            "too_few_labels",
                            "Too few labels lie beyond the value to bound it on that side. Collect more, or give the label a min and a max."));
        }
        boolean openEnded = !value.expansion().bounded()
                && !Bounds.of(value.sample().scale()).finite();
        if (interval == null || (openEnded && value.allAlike() && !fit.exact())) {
            return List.of(Warning.of(
                    "no_variation",
                    "The labels so far show no variation, so nothing says how far off the value may be. Collect more labels.%s",
                    Bounds.of(value.sample().scale()).finite()
                            ? ""
                            : " If labels have limits, a study that states them can bound the error."));
        }
        List<Warning> warnings = new ArrayList<>();
        double noise = requireNonNull(fit.correction()).noise();
        if (noise > 0 && noise >= 0.05 * requireNonNull(fit.errors()).variance()) {
            warnings.add(
                    Warning.of(
                            "approximate_kernel",
                            "There are too many sets of items to try your expression on all of them, so a random part was used. The interval includes that error."));
        }
        if (fit.exact()) {
            return warnings;
        }
        if (value.sample().study().stages().fractions().present()
                && requireNonNull(fit.errors()).clusters() < FEW_DRAWN_CLUSTERS) {
            warnings.add(Warning.of(
                    "few_clusters",
                    "This value rests on under %d clusters, or on a few large ones, so its interval is rough. Enter more clusters.",
                    FEW_DRAWN_CLUSTERS));
        }
        if (!range.contains(fit.value())) {
            warnings.add(
                    Warning.of(
                            "outside_range",
                            "By chance, this estimator gave a value that the statistic cannot take. The default estimator stays within its range."));
        }
        if (fit.degenerateVariance() > 0) {
            warnings.add(Warning.of(
                    "near_degenerate",
                    "The statistic is near a turning point, as when two groups are alike, and there its error is not bell-shaped. %s",
                    options.method() == IntervalKind.WALD
                            ? "The wald interval does not hold here; use the adjusted one."
                            : "The interval allows for that; do not build your own from the standard error."));
        }
        if (interval.width() >= MOST_OF_THE_RANGE * range.width()) {
            warnings.add(Warning.of(
                    "uninformative",
                    "The interval says next to nothing. Too few labels bear on this value, or some items had so small a chance of being drawn, or weigh so much, that they could decide it."
                            + " Collect more labels; under a policy of your own, give every item a fair chance."));
        } else if (openEnded || options.method() == IntervalKind.WALD) {
            // The default interval allows for what bounded labels can do. Nothing allows for what others can.
            Optional.ofNullable(onTails(fit, openEnded, forTail)).ifPresent(warnings::add);
        }
        warnings.addAll(HeavyItems.warnings(value.sample(), fit.scope()));
        return warnings;
    }

    private static @Nullable Warning onTails(Fit fit, boolean openEnded, double forTail) {
        LabelledSample sample = fit.of().sample();
        int labels = sample.selection().randomLabels();
        int wanted =
                Math.max(FEW_LABELS, LABELS_FOR_A_PARAMETER * sample.estimand().parameters());
        if (labels < wanted) {
            return Warning.of(
                    "few_labels",
                    "With only %d labels the interval is rough. Collect at least %d before you rely on it.",
                    labels,
                    wanted);
        }
        ErrorTerms errors = requireNonNull(fit.errors());
        if (openEnded && dominantVariance(errors) > 0.5 * errors.variance()) {
            return Warning.of(
                    "dominant_items",
                    "Just %d items cause over half of the uncertainty. Check the most extreme labels for mistakes. If they are right, the pool has rare extreme items and the interval may be too narrow: collect more labels.",
                    DOMINANT_ITEMS);
        }
        if (labels >= forTail && labels >= labelsForTail(List.of(sample))) {
            return null;
        }
        return openEnded
                ? Warning.of(
                        Estimate.LONG_TAIL,
                        "The labels have a long tail, and a sample of this size often misses its largest items, so the interval may be too narrow. Collect more labels, or use a statistic that they sway less, such as the median.")
                : Warning.of(
                        "few_surprises",
                        "Few labels so far differ from the rest, and the wald interval does not hold for rare events. Use the adjusted one.");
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

    /** From each estimator's effective sample size. */
    static List<Warning> onPredictions(LabelledSample sample, Estimator estimator, ToDoubleFunction<Estimator> sizes) {
        int drawn = sample.selection().drawn();
        if (sample.faceValue() == null
                || sample.selection().census()
                || drawn < ENOUGH_TO_JUDGE_PREDICTIONS
                || estimator == Estimator.CLASSICAL) {
            return List.of();
        }
        double size = sizes.applyAsDouble(estimator);
        double classical = sizes.applyAsDouble(Estimator.CLASSICAL);
        if (estimator.takesFaceValue() && size * LEAST_USEFUL_GAIN < classical) {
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
                    "The pool has only %d clusters, so the interval for the population is rough, and more labels will not narrow it much. Add clusters, or ask about the pool's own items.",
                    population.clusterCount()));
        }
        return population.largestCluster() < Math.max(DOMINANT_CLUSTER, 3.0 / Math.max(1, population.clusterCount()))
                ? List.of()
                : List.of(Warning.of(
                        "dominant_cluster",
                        "One cluster is %.0f%% of the pool, so the interval for the population may be too narrow. Add clusters, or ask about the pool's own items.",
                        100 * population.largestCluster()));
    }

    static List<Warning> onSkips(int skipped, int labels, boolean hasRange) {
        if (skipped == 0) {
            return List.of();
        }
        return List.of(Warning.of(
                many(skipped, labels) ? "many_skips" : "skipped_items",
                "%d of %d answers were skips. The estimate assumes that skipped items are like the others; if they are the hard or unusual ones, it is off by more than its interval shows. Label them if you can.%s",
                skipped,
                skipped + labels,
                hasRange ? " The range for missing labels shows how far they could move it." : ""));
    }

    static List<Warning> onPending(int pending, int labels, boolean hasRange) {
        return labels == 0 || !many(pending, labels)
                ? List.of()
                : List.of(Warning.of(
                        MANY_PENDING,
                        "%d items are still out with annotators. The estimate assumes that they are like those that came back; if one kind of answer takes longer, it is off by more than its interval shows. Wait for them.%s",
                        pending,
                        hasRange ? " The range for missing labels shows how far they could move it." : ""));
    }

    /** A review can only ask about the items that had a first label. */
    static List<Warning> onFirstPhase(Review review, int labels) {
        return Stream.concat(
                        onSkips(review.firstSkips(), labels, false).stream(),
                        onPending(review.firstPending(), labels, false).stream())
                .map(warning -> new Warning(
                        warning.code(),
                        "In the first study, when this review began: " + warning.message()
                                + " Then begin a new review."))
                .toList();
    }

    static boolean many(int missing, int labels) {
        return missing > MANY_MISSING * (missing + labels);
    }

    static Warning wholeRange(Warning why) {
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
        Selection design = value.sample().selection();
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
     * Cochran's rule: 25 times the labels' squared skewness within their groups. It also warns the samples that have missed the largest items,
     * which have no dominant ones, and are the ones that do not cover.
     */
    static double labelsForTail(List<LabelledSample> groups) {
        double[] sums = new double[4];
        double unit = groups.stream()
                .flatMapToDouble(group -> Arrays.stream(group.labels()))
                .map(Math::abs)
                .max()
                .orElse(0);
        for (LabelledSample group : groups) {
            double[] centred =
                    group.size() == 0 ? new double[0] : group.weights().centred(group.labels());
            for (int i = 0; i < centred.length; i++) {
                double weight = 1 / group.selection().probabilities()[i];
                double distance = centred[i] / unit;
                sums[0] += weight;
                sums[2] += weight * distance * distance;
                sums[3] += weight * distance * distance * distance;
            }
        }
        return sums[2] > 0 ? 25 * sums[0] * (sums[3] / sums[2]) * (sums[3] / sums[2]) / sums[2] : 0;
    }

    /** An item that was sure to be sampled adds nothing for the pool, but chance did put it in the pool. */
    private static double dominantVariance(ErrorTerms errors) {
        List<UnitEffects> stages = errors.stages().stream()
                .filter(stage -> stage.unit() == UnitEffects.Unit.ITEM)
                .toList();
        double[] largest = new double[DOMINANT_ITEMS];
        for (int i = 0; !stages.isEmpty() && i < stages.get(0).effects().length; i++) {
            double variance = 0;
            for (UnitEffects stage : stages) {
                variance += stage.effects()[i] * stage.effects()[i];
            }
            if (variance > largest[0]) {
                largest[0] = variance;
                Arrays.sort(largest);
            }
        }
        return Arrays.stream(largest).sum();
    }
}
