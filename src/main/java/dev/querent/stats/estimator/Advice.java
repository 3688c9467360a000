package dev.querent.stats.estimator;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.querent.stats.data.Warning;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The warnings of an estimate. Each says what is amiss and what to do, in words that need no statistics. */
final class Advice {
    private static final int FEW_LABELS = 30;
    private static final int ENOUGH_TO_JUDGE_PREDICTIONS = 100;
    private static final double LEAST_USEFUL_GAIN = 1.05;
    private static final int DOMINANT_ITEMS = 3;
    private static final double MANY_SKIPS = 0.1;

    private Advice() {}

    /** Why there is no value or no interval, or why the interval deserves care. */
    static List<Warning> onInterval(Finding finding, Inference inference, double alpha) {
        Sample sample = finding.sample;
        Fit fit = finding.fit;
        Uncertainty uncertainty = inference.uncertainty();
        if (!finding.enoughForValue() || (fit != null && uncertainty == null)) {
            return List.of(tooFewLabels(sample));
        }
        if (fit == null || uncertainty == null) {
            return List.of(undefined(finding));
        }
        if (!Double.isFinite(uncertainty.spread().variance())) {
            return List.of(warning(
                    "undefined",
                    "There is no interval, because the numbers are too large to work with. Use larger units."));
        }
        if (!uncertainty.known()) {
            return List.of(warning(
                    "no_variation",
                    "The labels so far show no variation, so nothing says how far off the value may be. Collect more labels.%s",
                    Bounds.of(sample.scale()).finite()
                            ? ""
                            : " If labels have limits, a study with label.min and label.max can bound the error."));
        }
        List<Warning> warnings = new ArrayList<>();
        if (fit.noise() > 0 && fit.noise() >= 0.05 * uncertainty.spread().variance()) {
            warnings.add(
                    warning(
                            "approximate_kernel",
                            "There are too many sets of items to try your expression on all of them, so a random part was used. The interval includes that error."));
        }
        if (uncertainty.exact()) {
            return warnings;
        }
        if (!sample.range().contains(inference.value())) {
            warnings.add(
                    warning(
                            "outside_range",
                            "By chance, this estimator gave a value that the statistic cannot take. The default estimator stays within its range."));
        }
        if (inference.degenerate()) {
            warnings.add(warning(
                    "near_degenerate",
                    "The statistic is near a turning point, as when two groups are alike, and there its error is not bell-shaped. %s",
                    finding.method == EstimateOptions.IntervalMethod.WALD
                            ? "The wald interval does not hold here; use the adjusted one."
                            : "The interval allows for that; do not build your own from the standard error."));
        }
        if (sample.randomLabels() < FEW_LABELS) {
            warnings.add(warning(
                    "few_labels",
                    "With only %d labels the interval is rough. Collect at least %d before you rely on it.",
                    sample.randomLabels(),
                    FEW_LABELS));
        } else if (uncertainty.floored(alpha) || Floor.surprises(sample) < Floor.FEW_SURPRISES) {
            warnings.add(
                    warning(
                            "few_surprises",
                            "Few labels so far were rare or unexpected, so the sample says little about how often such items occur, and the interval is rough. More labels will settle it."));
        } else if (dominantVariance(finding, fit) > 0.5 * uncertainty.spread().variance()) {
            warnings.add(warning(
                    "dominant_items",
                    "Just %d items cause over half of the uncertainty. Check the most extreme labels for mistakes. If they are right, the pool has rare extreme items and the interval may be too narrow: collect more labels.",
                    DOMINANT_ITEMS));
        }
        return warnings;
    }

    static List<Warning> onPredictions(Finding finding, Finding classical) {
        Sample sample = finding.sample;
        if (sample.best() == null
                || sample.census()
                || sample.drawn() < ENOUGH_TO_JUDGE_PREDICTIONS
                || finding.estimator == Estimator.CLASSICAL) {
            return List.of();
        }
        double size = finding.effectiveSampleSize();
        if (finding.estimator != Estimator.CALIBRATED_AIPW
                && size * LEAST_USEFUL_GAIN < classical.effectiveSampleSize()) {
            return List.of(
                    warning(
                            "predictions_hurt",
                            "Taken at face value, the predictions make this estimate less precise than the labels alone. Use the default estimator, calibrated_aipw."));
        }
        if (size < LEAST_USEFUL_GAIN * Math.min(sample.drawn(), classical.effectiveSampleSize())) {
            return List.of(
                    warning(
                            "predictions_do_not_help",
                            "The predictions save next to no labels for this statistic. The estimate is still valid. A better model, or feature columns that bear on the label, would narrow it."));
        }
        return List.of();
    }

    static List<Warning> onSkips(int skipped, int labels, boolean hasRange) {
        if (skipped == 0) {
            return List.of();
        }
        boolean many = skipped > MANY_SKIPS * (skipped + labels);
        return List.of(warning(
                many ? "many_skips" : "skipped_items",
                "%d of %d answers were skips. The estimate assumes that skipped items are like the others; if they are the hard or unusual ones, it is off by more than its interval shows. Label them if you can.%s",
                skipped,
                skipped + labels,
                hasRange ? " skipRange shows how far they could move it." : ""));
    }

    static Warning waldOnly() {
        return warning(
                "interval_replaced",
                "unnormalized_aipw has only the wald interval, which holds for one look at a large sample. For the interval that you asked for, use another estimator.");
    }

    static Warning noDifference(List<String> groups) {
        return warning(
                "no_difference",
                "The difference between '%s' and '%s' needs an estimate with an interval in each. See the warnings of those groups.",
                groups.get(0),
                groups.get(1));
    }

    private static Warning tooFewLabels(Sample sample) {
        int degree = sample.statistic().degree();
        if (sample.census()) {
            return warning(
                    "too_few_labels",
                    "There are only %d items. This statistic needs %d for a value, and %d to say anything beyond the pool.",
                    sample.size(),
                    degree,
                    2 * degree + 1);
        }
        return warning(
                "too_few_labels",
                "This statistic needs %d sampled %s for a value and %d for an interval, and has %d. Collect more.",
                degree,
                degree == 1 ? "label" : "labels",
                2 * degree + 1,
                sample.drawn());
    }

    private static Warning undefined(Finding finding) {
        if (finding.labels.defined()) {
            return warning(
                    "undefined",
                    "With these predictions, this estimator gives the statistic no value. Try the default estimator, or classical.");
        }
        return warning(
                "undefined",
                "The statistic has no value, because %s.%s",
                finding.sample.statistic().whenUndefined(),
                finding.sample.census() ? "" : " More labels may change that.");
    }

    /** An item that was sure to be sampled adds nothing for the pool, but chance did put it in the pool. */
    private static double dominantVariance(Finding finding, Fit fit) {
        Sample sample = finding.sample;
        double[] shares = sample.effects(fit.residuals());
        double[] influence = finding.labels.influence();
        double perWeight = finding.scope == EstimateOptions.Scope.POOL
                ? 0
                : 1 / (sample.weights().total() * sample.poolSize());
        Arrays.setAll(
                shares,
                i -> (1 - sample.probabilities()[i]) * shares[i] * shares[i]
                        + perWeight * sample.weights().get(i) * influence[i] * influence[i]);
        Arrays.sort(shares);
        return Arrays.stream(shares, shares.length - DOMINANT_ITEMS, shares.length)
                .sum();
    }

    @FormatMethod
    private static Warning warning(String code, @FormatString String message, Object... values) {
        return new Warning(code, String.format(Locale.ROOT, message, values));
    }
}
