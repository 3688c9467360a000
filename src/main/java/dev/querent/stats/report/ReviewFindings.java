package dev.querent.stats.report;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.Spending;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Review;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a review says of the study that it checks.
 *
 * @param firstValue the statistic by the first labels, as they stood when the review began
 * @param agreement the share of the pool on which the first label and the reviewer's would be the same, where both answer
 * @param disagreements the commonest ways in which they differ
 * @param firstLabelWorth how much one more first label narrows the interval, over how much one more reviewed item does
 * @param spendNextOn null unless both studies have costs
 */
public record ReviewFindings(
        String study,
        @Nullable Double firstValue,
        @Nullable Double agreement,
        List<Disagreement> disagreements,
        @Nullable Double firstLabelWorth,
        @Nullable Phase spendNextOn) {
    private static final int MOST_LISTED = 20;

    /** A pair of labels that differ, with how many reviewed items show it and the share of the pool that they stand for. */
    public record Disagreement(String first, String reviewer, int items, double share) {}

    public enum Phase {
        FIRST_STUDY,
        REVIEWER
    }

    static ReviewFindings of(Review review, List<Fit> values, @Nullable Spending spending) {
        LabelledSample sample = values.get(0).of().sample();
        Auxiliaries first = sample.faceValue();
        var found = new HashMap<List<String>, Disagreement>();
        Column firstLabels =
                sample.study().stages().firstLabels().select(sample.selection().entries());
        int[] both = IntStream.range(0, firstLabels.present() ? sample.size() : 0)
                .filter(i -> !Double.isNaN(firstLabels.get(i)))
                .toArray();
        double compared = Arrays.stream(both).mapToDouble(sample.weights()::get).sum();
        for (int i : both) {
            List<String> pair = List.of(
                    word(sample.scale(), requireNonNull(first).predictions().values()[i]),
                    word(sample.scale(), sample.labels()[i]));
            if (!pair.get(0).equals(pair.get(1))) {
                found.merge(
                        pair,
                        new Disagreement(
                                pair.get(0), pair.get(1), 1, sample.weights().get(i) / compared),
                        (one, other) -> new Disagreement(
                                one.first, one.reviewer, one.items + other.items, one.share + other.share));
            }
        }
        Double worth = worth(review, values);
        return new ReviewFindings(
                review.study(),
                first == null || values.size() > 1
                        ? null
                        : Result.finite(first.pool().get(0).value()),
                both.length == 0
                        ? null
                        : Math.max(
                                0,
                                1
                                        - found.values().stream()
                                                .mapToDouble(Disagreement::share)
                                                .sum()),
                found.values().stream()
                        .sorted(Comparator.comparingDouble(Disagreement::share)
                                .reversed()
                                .thenComparing(Disagreement::toString))
                        .limit(MOST_LISTED)
                        .toList(),
                worth,
                worth == null || spending == null || review.firstPrice() == null
                        ? null
                        : worth * spending.price() > review.firstPrice() ? Phase.FIRST_STUDY : Phase.REVIEWER);
    }

    /**
     * The variance is A·(1/n₁ − 1/N) + B·(1/n₂ − 1/n₁), so a label is worth (A − B)/n₁² in the first phase and B/n₂² in the second. Of several
     * values, the one with the largest variance decides.
     */
    private static @Nullable Double worth(Review review, List<Fit> values) {
        Fit fit = values.stream()
                .filter(each -> each.errors() != null)
                .max(Comparator.comparingDouble(each -> each.variance(each.scope())))
                .orElse(null);
        if (fit == null) {
            return null;
        }
        double reviewed = fit.of().sample().size();
        double labelled = fit.of().sample().selection().poolSize();
        double ofFirst = fit.populationVariance(Scope.POOL);
        double second = (fit.variance(Scope.POOL) - ofFirst) / (1 / reviewed - 1 / labelled);
        double whole = ofFirst / (1 / labelled - 1.0 / review.firstPoolSize());
        return Result.finite(
                labelled == review.firstPoolSize()
                        ? 0
                        : Math.max(0, whole / second - 1) * Math.pow(reviewed / labelled, 2));
    }

    private static String word(LabelScale scale, double label) {
        List<String> words = scale.values();
        return words != null && label == Math.rint(label) && label >= 0 && label < words.size()
                ? words.get((int) label)
                : BigDecimal.valueOf(label).stripTrailingZeros().toPlainString();
    }
}
