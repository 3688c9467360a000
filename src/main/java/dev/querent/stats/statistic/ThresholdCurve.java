package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Precision, recall, F1 and the false positive rate of "yes from t on", for each of some thresholds t. */
final class ThresholdCurve implements CatalogEntry {
    private static final int MOST = 50;

    /** By default, thresholds flag about these shares of the pool, and others split the scores' range into equal steps. */
    private static final double[] FLAGGED = {0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8};

    private static final int STEPS = 10;

    @Override
    public StatisticType type() {
        return new StatisticType(
                "threshold_curve",
                "How do precision and recall trade off as a score's threshold moves?",
                "Precision, recall, F1 and the false positive rate at each threshold, with intervals that hold for all together.",
                CLASSES,
                List.of(
                        Classifier.SCORE,
                        StatisticParameter.optional(
                                "thresholds",
                                StatisticParameter.Kind.NUMBERS,
                                "The score says yes from each of these on. By default, about twenty are chosen from the scores."),
                        Classifier.POSITIVE));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        List<Double> thresholds = spec.thresholds();
        if (thresholds != null && (thresholds.isEmpty() || thresholds.size() > MOST)) {
            throw new InvalidDesignException("thresholds", "Give 1 to " + MOST + " thresholds, or leave them out.");
        }
    }

    @Override
    public Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        return new Covariates(List.of(Coding.score(requireNonNull(spec.column()), pool, source, scores -> {
            double[] sorted = Arrays.stream(scores).sorted().toArray();
            DoubleStream thresholds = spec.thresholds() == null
                    ? usual(sorted)
                    : spec.thresholds().stream().mapToDouble(each -> each + 0.0);
            return thresholds
                    .sorted()
                    .distinct()
                    .mapToObj(from -> band(from, flagged(sorted, from)))
                    .toList();
        })));
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        Map<String, UStatistic> values = new LinkedHashMap<>();
        for (Band band : covariates.list().get(0).bands()) {
            Classifier classifier = Classifier.of(spec, scale).from(band.from());
            String at = "[" + band.name() + "]";
            values.put("precision" + at, classifier.precision());
            values.put("recall" + at, classifier.recall());
            values.put("f1" + at, classifier.f1());
            values.put("false_positive_rate" + at, classifier.falsePositiveRate());
        }
        return UStatistics.of(values);
    }

    @Override
    public boolean isCurve() {
        return true;
    }

    static Band band(double from, int items) {
        return new Band(BigDecimal.valueOf(from).stripTrailingZeros().toPlainString(), from, items, null);
    }

    static int flagged(double[] sorted, double threshold) {
        return sorted.length - Bisection.least(0, sorted.length, k -> sorted[k] >= threshold);
    }

    /** No two flag the same items. */
    private static DoubleStream usual(double[] sorted) {
        int size = sorted.length;
        var counts = new HashSet<Integer>();
        return DoubleStream.concat(
                        IntStream.range(1, STEPS)
                                .mapToDouble(k -> sorted[0] / STEPS * (STEPS - k) + sorted[size - 1] / STEPS * k),
                        Arrays.stream(FLAGGED).map(share -> sorted[(int) (size * (1 - share))]))
                .map(exact -> rounded(sorted, exact))
                .filter(threshold -> counts.add(flagged(sorted, threshold)));
    }

    /** To the fewest digits that change the number of flagged items by no more than a twentieth. */
    private static double rounded(double[] sorted, double exact) {
        int wanted = flagged(sorted, exact);
        return IntStream.rangeClosed(1, 15)
                .mapToDouble(digits ->
                        BigDecimal.valueOf(exact).round(new MathContext(digits)).doubleValue())
                .filter(threshold ->
                        20L * Math.abs(flagged(sorted, threshold) - wanted) <= Math.min(wanted, sorted.length - wanted))
                .findFirst()
                .orElse(exact + 0.0);
    }
}
