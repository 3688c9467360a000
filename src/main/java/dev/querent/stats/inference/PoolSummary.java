package dev.querent.stats.inference;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.EarlierDraw;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.Catalog;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that an estimate needs of the pool. Its size grows with the sample, and its serial form is no stored format. */
public final class PoolSummary implements Serializable {
    private static final long serialVersionUID = 1;

    final Domain whole;
    final Map<String, Domain> groups;
    final int[] knownRows;
    final double[] knownLabels;
    /** What a reader should know of how the pool's columns were taken. */
    final List<Warning> remarks;
    /** Why the pool has no value whatever its labels are. */
    final @Nullable Warning obstacle;

    final @Nullable EarlierDraw earlier;

    /** Null unless the pool has grown. */
    final @Nullable Growth growth;

    /** @param before the summary of the pool and the rounds as they were then */
    record Growth(int afterRound, int answersNeeded, PoolSummary before) implements Serializable {}

    PoolSummary(
            Domain whole,
            Map<String, Domain> groups,
            PoolColumns pool,
            List<Warning> remarks,
            @Nullable Warning obstacle,
            @Nullable EarlierDraw earlier) {
        this.earlier = earlier;
        this.whole = whole;
        this.groups = groups;
        knownRows = pool.knownRows();
        knownLabels = pool.knownLabels();
        this.remarks = remarks;
        this.obstacle = obstacle;
        growth = null;
    }

    PoolSummary(PoolSummary other, List<Warning> remarks, @Nullable Growth growth) {
        earlier = other.earlier;
        whole = other.whole;
        groups = other.groups;
        knownRows = other.knownRows;
        knownLabels = other.knownLabels;
        obstacle = other.obstacle;
        this.remarks = remarks;
        this.growth = growth;
    }

    public boolean isOf(Draws draws) {
        return draws.size() + knownLabels.length == whole.entries().length;
    }

    DrawnSample entries(Draws draws, Answers answers) {
        if (!isOf(draws) || answers.labels().length != draws.size()) {
            throw new IllegalArgumentException("The summary, the draws and the answers are not of the same round");
        }
        return DrawnSample.of(draws, answers, knownLabels, earlier);
    }

    /** The number of items in an earlier sample. */
    int sampledBefore() {
        return earlier == null ? 0 : knownRows.length;
    }

    Estimand estimand(StatisticSpec spec, LabelScale scale) {
        return Catalog.estimand(spec, scale, whole.covariates());
    }
}
