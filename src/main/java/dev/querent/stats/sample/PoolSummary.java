package dev.querent.stats.sample;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.design.Spending;
import dev.querent.stats.design.Stages;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Catalog;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that an estimate needs of the pool. Its size grows with the sample, and its serial form is no stored format.
 *
 * @param drawn how many items the rounds had drawn
 * @param knownRows those whose label came with the pool
 * @param remarks what a reader should know of how the pool's columns were taken
 * @param obstacle why the pool has no value whatever its labels are
 * @param growth null unless the pool has grown
 */
public record PoolSummary(
        int poolSize,
        int drawn,
        Domain whole,
        Map<String, Domain> groups,
        int[] knownRows,
        double[] knownLabels,
        List<Warning> remarks,
        @Nullable Warning obstacle,
        @Nullable EarlierDraw earlier,
        @Nullable Growth growth,
        Stages stages,
        @Nullable Spending spending)
        implements Serializable {

    /** The last time that the pool grew, with the summary of the pool and the rounds as they were {@code before}. */
    public record Growth(int afterRound, int answersNeeded, PoolSummary before) implements Serializable {}

    public boolean isOf(Draws draws) {
        return draws.size() == drawn;
    }

    PoolSummary with(Domain otherWhole, List<Warning> otherRemarks, @Nullable Growth otherGrowth) {
        return new PoolSummary(
                poolSize,
                drawn,
                otherWhole,
                groups,
                knownRows,
                knownLabels,
                otherRemarks,
                obstacle,
                earlier,
                otherGrowth,
                stages,
                spending);
    }

    /** For a reader who may not see the items: no remark shows a cell, and the groups of fewer items are left out. */
    public PoolSummary withoutItems(int leastItems) {
        Map<String, Domain> kept = new LinkedHashMap<>(groups);
        List<Warning> told =
                new ArrayList<>(remarks.stream().map(Warning::withoutCell).toList());
        if (kept.values().removeIf(group -> group.size() < leastItems)) {
            told.add(Warning.of(
                    "small_groups_hidden",
                    "Groups of under %d items are left out, as they would give single items away.",
                    leastItems));
        }
        return new PoolSummary(
                poolSize,
                drawn,
                whole,
                kept,
                knownRows,
                knownLabels,
                told,
                obstacle,
                earlier,
                growth == null
                        ? null
                        : new Growth(growth.afterRound, growth.answersNeeded, growth.before.withoutItems(leastItems)),
                stages,
                spending);
    }

    public DrawnSample entries(Draws draws, Answers answers) {
        if (!isOf(draws) || answers.labels().length != draws.size()) {
            throw new IllegalArgumentException("The summary, the draws and the answers are not of the same round");
        }
        return DrawnSample.of(draws, answers, knownLabels, earlier, stages);
    }

    /** The number of items in an earlier sample. */
    public int sampledBefore() {
        return earlier == null ? 0 : knownRows.length;
    }

    public Estimand estimand(StatisticSpec spec, LabelScale scale) {
        return Catalog.estimand(spec, scale, whole.covariates());
    }
}
