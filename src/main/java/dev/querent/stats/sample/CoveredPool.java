package dev.querent.stats.sample;

import dev.querent.stats.data.FirstRows;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Round;
import dev.querent.stats.spec.Amendment;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pool that an estimate is about, with the rounds and the answers that belong to it. Until items that were added
 * have labels enough, that is the pool as it was before them.
 */
public record CoveredPool(PoolSummary summary, Draws draws, Answers answers) {
    /** Sums up a pool, and the same before each time that it grew. */
    public static PoolSummary summarize(
            StudyDesign design, Frame pool, PastRounds past, BiFunction<Frame, PastRounds, PoolSummary> summarizer) {
        PoolSummary summary = summarizer.apply(pool, past);
        List<Amendment> earlier = design.growth().stream()
                .filter(added -> added.poolSize() <= pool.size() && added.answersNeeded() > 0)
                .toList();
        if (earlier.isEmpty()) {
            return summary;
        }
        int round = earlier.get(earlier.size() - 1).afterRound();
        List<Amendment> together =
                earlier.stream().filter(added -> added.afterRound() == round).toList();
        int size = together.get(0).poolSizeBefore();
        PoolSummary before = summarize(
                design, FirstRows.of(pool, size), past.with(past.draws().until(round, size), past::refit), summarizer);
        Warning warning = Warning.of(
                "new_items_unsampled",
                "This estimate is about the first %d items. The items that were added since count once the next round has some more labels.",
                size);
        return summary.with(
                summary.whole(),
                summary.remarks(),
                new PoolSummary.Growth(
                        round,
                        together.get(together.size() - 1).answersNeeded(),
                        before.with(
                                before.whole(),
                                Stream.concat(Stream.of(warning), before.remarks().stream())
                                        .toList(),
                                before.growth())));
    }

    /** The latest that these answers allow. */
    public static CoveredPool reached(PoolSummary summary, Draws draws, Answers answers) {
        PoolSummary.Growth growth = summary.growth();
        if (growth == null
                || Stream.iterate(
                                growth,
                                Objects::nonNull,
                                later -> later.before().growth())
                        .allMatch(each -> sampledSince(each.afterRound(), each.answersNeeded(), draws, answers))) {
            return new CoveredPool(summary, draws, answers);
        }
        Draws earlier = draws.until(growth.afterRound(), growth.before().poolSize());
        return reached(growth.before(), earlier, answers.first(earlier.size()));
    }

    /** Whether an estimate is about all of the study's items. */
    public static boolean isLatest(StudyDesign design, Draws draws, Answers answers) {
        return design.growth().stream()
                .allMatch(added -> added.answersNeeded() == 0
                        || sampledSince(added.afterRound(), added.answersNeeded(), draws, answers));
    }

    /** Counts alone decide, and never what the labels are. Where skips leave too few, the rest must be in. */
    private static boolean sampledSince(int round, int needed, Draws draws, Answers answers) {
        int from = draws.rounds().stream().limit(round).mapToInt(Round::size).sum();
        long labelled = Arrays.stream(answers.labels(), from, draws.size())
                .filter(label -> !Double.isNaN(label))
                .count();
        long skipped = IntStream.range(from, draws.size())
                .filter(position -> answers.skipped()[position])
                .count();
        return labelled >= needed
                || (2 * labelled >= Math.min(needed, draws.size() - from)
                        && labelled > 0
                        && from + labelled + skipped == draws.size());
    }
}
