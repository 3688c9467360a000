package dev.querent.stats.report;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimator.Fit;
import dev.querent.stats.estimator.SampleValue;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.sample.Auxiliaries;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.statistic.Coding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the estimate of a bounded statistic could lie, whatever the missing labels are: the skipped ones, and those
 * that later items of their round have overtaken. These items rejoin the sample,
 * and every set that holds one takes its kernel's least or greatest value.
 */
final class SkipRange {
    private static final int MOST_CLASSES_TRIED = 100;

    private SkipRange() {}

    static @Nullable Bounds of(Fit fit, PoolSummary summary, Draws draws, Answers answers, EstimateOptions options) {
        UStatistic statistic = fit.of().expansion().kernels();
        LabelledSample sample = fit.of().sample();
        BitSet missing = sample.study().inclusion().overtaken();
        boolean wanted = sample.study().skips() > 0
                || Advice.many(missing.cardinality(), sample.selection().drawn());
        if (!wanted || fit.correction() == null || statistic == null || !statistic.bounded()) {
            return null;
        }
        DrawnSample entries = summary.entries(draws, filled(answers, missing, sample));
        LabelledSample whole = summary.whole().sample(sample.estimand(), sample.scale(), entries);
        int[] members = whole.selection().entries();
        IntPredicate seen = i -> members[i] >= draws.size() || !Double.isNaN(answers.labels()[members[i]]);
        Bounds unaided = statistic.over(
                statistic.parts().stream()
                        .map(part -> bounds(part, whole, seen))
                        .toList(),
                whole.units());
        // What the predictions add depends on the items drawn, and at most a little on a few labels.
        Fit completed =
                Fit.of(SampleValue.of(whole), options.estimator(), options).get(0);
        Linearisation labels = completed.of().expansion();
        double shift = completed.correction() == null ? 0 : completed.value() - labels.value();
        Bounds shifted = labels.range().clip(new Bounds(unaided.lower() + shift, unaided.upper() + shift));
        return shifted.finite() ? shifted.including(fit.value()) : null;
    }

    private static Answers filled(Answers answers, BitSet overtaken, LabelledSample sample) {
        Auxiliaries given = sample.domain().faceValue();
        double[] guesses = given == null
                ? null
                : sample.domain()
                        .byEntry(given.predictions().values(), sample.study().labels().length);
        Bounds scale = Bounds.of(sample.scale());
        double[] labels = answers.labels().clone();
        for (int i = 0; i < labels.length; i++) {
            if ((answers.skipped()[i] || overtaken.get(i)) && Double.isNaN(labels[i])) {
                double guess =
                        scale.clip(guesses == null || Double.isNaN(guesses[i]) ? sample.labels()[0] : guesses[i]);
                labels[i] = sample.scale().type() == LabelScale.Type.NUMBER ? guess : Math.rint(guess);
            }
        }
        return Answers.complete(labels);
    }

    private static Bounds bounds(Kernel part, LabelledSample whole, IntPredicate seen) {
        if (part.degree() == 1
                && whole.scale().type() != LabelScale.Type.NUMBER
                && Coding.classes(whole.scale()) <= MOST_CLASSES_TRIED) {
            return overClasses(part, whole, seen);
        }
        Units observed = whole.units()
                .select(IntStream.range(0, whole.size()).filter(seen).toArray());
        double share = observed.weights().sets(part.degree()) / whole.weights().sets(part.degree());
        double settled = share * part.apply(observed).mean();
        return new Bounds(
                settled + (1 - share) * part.bounds().lower(),
                settled + (1 - share) * part.bounds().upper());
    }

    /** Tighter for a fact about one item, as some facts cannot hold of it whatever its label. */
    private static Bounds overClasses(Kernel part, LabelledSample whole, IntPredicate seen) {
        double[] least = part.project(whole.units()).clone();
        double[] greatest = least.clone();
        for (int label = 0; label < Coding.classes(whole.scale()); label++) {
            double[] labels = whole.labels().clone();
            for (int i = 0; i < labels.length; i++) {
                labels[i] = seen.test(i) ? labels[i] : label;
            }
            double[] values = part.project(whole.units().with(Outcomes.of(labels)));
            Arrays.setAll(least, i -> Math.min(least[i], values[i]));
            Arrays.setAll(greatest, i -> Math.max(greatest[i], values[i]));
        }
        return new Bounds(whole.weights().mean(least), whole.weights().mean(greatest));
    }
}
