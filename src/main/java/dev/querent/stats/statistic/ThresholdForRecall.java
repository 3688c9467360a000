package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Units;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.RecallThreshold;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The catalogue's entry for the {@link RecallThreshold}. */
final class ThresholdForRecall implements CatalogEntry {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "threshold_for_recall",
                "Which threshold of a score keeps the recall that you want?",
                "The highest threshold with at least that recall. The lower end of its interval is the one that is safe to use.",
                CLASSES,
                List.of(
                        Classifier.SCORE,
                        StatisticParameter.required(
                                "recall",
                                StatisticParameter.Kind.NUMBER,
                                "The share of the positives to keep, such as 0.9."),
                        Classifier.POSITIVE));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        double recall = requireNonNull(spec.recall());
        if (!(recall >= 1e-6 && recall <= 1)) {
            throw new InvalidDesignException(
                    "recall", "The recall is above 0 and at most 1, such as 0.9, not " + recall + ".");
        }
    }

    /** Each item also carries the number of the pool's items that its own score would flag. */
    @Override
    public Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        String name = requireNonNull(spec.column());
        double[] sorted = Arrays.stream(pool.numbers(name)).sorted().toArray();
        Covariate scores = Coding.score(name, pool, source, all -> lowest(sorted));
        return new Covariates(List.of(
                scores,
                Covariate.of(
                        "flagged",
                        Covariate.Kind.NUMBER,
                        Arrays.stream(scores.values().values())
                                .map(score -> ThresholdCurve.flagged(sorted, score))
                                .toArray())));
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        return new RecallThreshold(
                requireNonNull(spec.recall()),
                Classifier.of(spec, scale).labelledPositive(),
                covariates.list().get(0).range());
    }

    @Override
    public boolean hasBands() {
        return true;
    }

    /** What the safe threshold flags. That is a labelled item's score, or else the pool's lowest. */
    @Override
    public List<Band> bands(Units labelled, Bounds interval) {
        return Stream.concat(
                        labelled.covariates().list().get(0).bands().stream(),
                        IntStream.range(0, labelled.size())
                                .filter(i -> labelled.column().get(i) == interval.lower())
                                .mapToObj(i -> ThresholdCurve.band(interval.lower(), (int)
                                        labelled.otherColumn().get(i))))
                .filter(band -> band.from() == interval.lower())
                .limit(1)
                .toList();
    }

    @Override
    public boolean isOneNumber() {
        return true;
    }

    /** Bands that grow fourfold from the lowest score, so that an interval has items to try below any threshold. */
    private static List<Band> lowest(double[] sorted) {
        return LongStream.iterate(0, rank -> rank < sorted.length, rank -> 4 * rank + 4)
                .mapToDouble(rank -> sorted[(int) rank])
                .distinct()
                .mapToObj(from -> ThresholdCurve.band(from, ThresholdCurve.flagged(sorted, from)))
                .toList();
    }
}
