package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bisection;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The share of positives in each of some equal bands of a probability, and the mean of (y − a)² (Brier 1950). As in scikit-learn,
 * a score on a border belongs to the lower band, and a band with no item is left out.
 */
final class CalibrationCurve implements CatalogEntry {
    private static final int USUAL = 10;
    private static final int MOST = 50;

    @Override
    public StatisticType type() {
        return new StatisticType(
                "calibration",
                "Are a model's probabilities right?",
                "The share of positives in each band of the probability, and the Brier score, with intervals that hold for all together.",
                CLASSES,
                List.of(
                        Classifier.SCORE,
                        StatisticParameter.optional(
                                "bins",
                                StatisticParameter.Kind.INTEGER,
                                "The number of equal bands from 0 to 1; 10 by default."),
                        Classifier.POSITIVE));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        if (bins(spec) < 1 || bins(spec) > MOST) {
            throw new InvalidDesignException("bins", "Give 1 to " + MOST + " bins.");
        }
        ColumnProfile scores = requireNonNull(columns.get(spec.column()));
        if (Stream.of(scores.min(), scores.max()).anyMatch(end -> end != null && !Bounds.SHARE.contains(end))) {
            throw new InvalidDesignException(
                    "column",
                    "Column '%s' goes from %s to %s, and calibration needs probabilities from 0 to 1."
                            .formatted(scores.name(), scores.min(), scores.max()));
        }
    }

    @Override
    public Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        int bins = bins(spec);
        return new Covariates(List.of(Coding.score(requireNonNull(spec.column()), pool, source, scores -> {
            List<DoubleSummaryStatistics> within =
                    Stream.generate(DoubleSummaryStatistics::new).limit(bins).toList();
            Arrays.stream(scores).forEach(score -> within.get(bin(score, bins)).accept(score));
            return IntStream.range(0, bins)
                    .filter(k -> within.get(k).getCount() > 0)
                    .mapToObj(k -> new Band(
                            Integer.toString(k),
                            k / (double) bins,
                            (int) within.get(k).getCount(),
                            within.get(k).getAverage()))
                    .toList();
        })));
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        Classifier any = Classifier.of(spec, scale);
        int bins = bins(spec);
        Map<String, UStatistic> values = new LinkedHashMap<>();
        for (Band band : covariates.list().get(0).bands()) {
            int own = Integer.parseInt(band.name());
            values.put(
                    "observed[" + own + "]",
                    new Classifier(any.classes(), any.positive(), score -> bin(score, bins) == own)
                            .precision()
                            .undefinedWhen("no labelled item has a score in this band"));
        }
        values.put("brier", UStatistic.of(new ShareKernel((units, i) -> {
            double score = units.column().get(i);
            return score * score + (1 - 2 * score) * units.labels().probability(i, any.positive(), any.classes());
        })));
        return UStatistics.of(values);
    }

    @Override
    public boolean isCurve() {
        return true;
    }

    private static int bins(StatisticSpec spec) {
        return requireNonNullElse(spec.bins(), USUAL);
    }

    private static int bin(double score, int bins) {
        return Bisection.least(0, bins - 1, k -> score <= (k + 1) * (1.0 / bins));
    }
}
