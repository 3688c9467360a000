package dev.querent.stats.estimator;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the estimate of a bounded statistic could lie, whatever the skipped labels are. Skipped items rejoin the sample,
 * and every set that holds one takes its kernel's least or greatest value.
 */
final class SkipRange {
    private static final int MOST_CLASSES_TRIED = 100;

    private SkipRange() {}

    static @Nullable Bounds of(Finding finding, Digest digest, Draws draws, Answers answers, EstimateOptions options) {
        Statistic statistic = finding.sample.statistic();
        if (finding.fit == null
                || !statistic.parts().stream().allMatch(part -> part.bounds().finite())) {
            return null;
        }
        Entries entries = digest.entries(draws, filled(answers, digest.whole().plain(), finding.sample));
        Sample whole = digest.whole().sample(statistic, finding.sample.scale(), entries);
        int[] members = digest.whole().labelled(entries);
        IntPredicate seen = i -> members[i] >= draws.size() || !Double.isNaN(answers.labels()[members[i]]);
        Bounds unaided = statistic.over(
                statistic.parts().stream()
                        .map(part -> bounds(part, whole, seen))
                        .toList(),
                whole.poolSize());
        // What the predictions add depends on the items drawn, and at most a little on a few labels.
        Finding completed = Finding.of(whole, options);
        double shift = completed.fit == null ? 0 : completed.value() - completed.labels.value();
        Bounds shifted = whole.range().clip(new Bounds(unaided.lower() + shift, unaided.upper() + shift));
        return shifted.finite() ? shifted.including(finding.value()) : null;
    }

    private static Answers filled(Answers answers, @Nullable Guide guide, Sample sample) {
        Bounds scale = Bounds.of(sample.scale());
        double[] labels = answers.labels().clone();
        for (int i = 0; i < labels.length; i++) {
            if (answers.skipped()[i] && Double.isNaN(labels[i])) {
                double guess = scale.clip(
                        guide == null ? sample.labels()[0] : guide.predictions().values()[i]);
                labels[i] = sample.scale().type() == LabelScale.Type.NUMBER ? guess : Math.rint(guess);
            }
        }
        return Answers.complete(labels);
    }

    private static Bounds bounds(Kernel part, Sample whole, IntPredicate seen) {
        if (part.degree() == 1
                && whole.scale().type() != LabelScale.Type.NUMBER
                && Coding.classes(whole.scale()) <= MOST_CLASSES_TRIED) {
            return overClasses(part, whole, seen);
        }
        Items observed = whole.items()
                .select(IntStream.range(0, whole.size()).filter(seen).toArray());
        double share = observed.weights().sets(part.degree()) / whole.weights().sets(part.degree());
        double settled = share * part.apply(observed).mean();
        return new Bounds(
                settled + (1 - share) * part.bounds().lower(),
                settled + (1 - share) * part.bounds().upper());
    }

    /** Tighter for a fact about one item, as some facts cannot hold of it whatever its label. */
    private static Bounds overClasses(Kernel part, Sample whole, IntPredicate seen) {
        double[] least = part.project(whole.items()).clone();
        double[] greatest = least.clone();
        for (int label = 0; label < Coding.classes(whole.scale()); label++) {
            double[] labels = whole.labels().clone();
            for (int i = 0; i < labels.length; i++) {
                labels[i] = seen.test(i) ? labels[i] : label;
            }
            double[] values = part.project(whole.items().with(Outcomes.of(labels)));
            Arrays.setAll(least, i -> Math.min(least[i], values[i]));
            Arrays.setAll(greatest, i -> Math.max(greatest[i], values[i]));
        }
        return new Bounds(whole.weights().mean(least), whole.weights().mean(greatest));
    }
}
