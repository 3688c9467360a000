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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that an estimate needs of the pool. Its size grows with the sample, and its serial form is no stored format. */
public final class PoolSummary implements Serializable {
    private static final long serialVersionUID = 1;

    final Domain whole;
    final Map<String, Domain> groups;
    final KnownLabels known;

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
            KnownLabels known,
            List<Warning> remarks,
            @Nullable Warning obstacle,
            @Nullable EarlierDraw earlier,
            @Nullable Growth growth) {
        this.whole = whole;
        this.groups = groups;
        this.known = known;
        this.remarks = remarks;
        this.obstacle = obstacle;
        this.earlier = earlier;
        this.growth = growth;
    }

    public boolean isOf(Draws draws) {
        return draws.size() + known.rows().length == whole.entries().length;
    }

    PoolSummary with(List<Warning> otherRemarks, @Nullable Growth otherGrowth) {
        return new PoolSummary(whole, groups, known, otherRemarks, obstacle, earlier, otherGrowth);
    }

    /** With those of the known labels alone that have a chance above 0. */
    PoolSummary thinned(int drawn, double[] chances) {
        int[] kept =
                IntStream.range(0, chances.length).filter(k -> chances[k] > 0).toArray();
        int[] entries = IntStream.concat(
                        IntStream.range(0, drawn), Arrays.stream(kept).map(k -> drawn + k))
                .toArray();
        var few = new LinkedHashMap<>(groups);
        few.replaceAll((name, group) -> group.keeping(entries));
        return new PoolSummary(
                whole.keeping(entries), few, known.keeping(kept, chances), remarks, obstacle, earlier, growth);
    }

    /** The lists are {@link Report#estimations}, before and after thinning. */
    PoolSummary corrected(List<Estimation> exact, List<Estimation> rough) {
        int place = exact.size() - groups.size();
        Domain all = whole.corrected(exact.subList(0, place), rough.subList(0, place));
        var each = new LinkedHashMap<String, Domain>();
        for (Map.Entry<String, Domain> group : groups.entrySet()) {
            each.put(group.getKey(), group.getValue().corrected(List.of(exact.get(place)), List.of(rough.get(place))));
            place++;
        }
        return new PoolSummary(all, each, known, remarks, obstacle, earlier, growth);
    }

    DrawnSample entries(Draws draws, Answers answers) {
        if (!isOf(draws) || answers.labels().length != draws.size()) {
            throw new IllegalArgumentException("The summary, the draws and the answers are not of the same round");
        }
        DrawnSample entries = DrawnSample.of(draws, answers, known.labels(), earlier);
        System.arraycopy(
                known.chances().values(),
                0,
                entries.probabilities(),
                draws.size(),
                known.chances().values().length);
        return entries;
    }

    /** The number of items in an earlier sample. */
    int sampledBefore() {
        return earlier == null ? 0 : known.count();
    }

    Estimand estimand(StatisticSpec spec, LabelScale scale) {
        return Catalog.estimand(spec, scale, whole.covariates());
    }
}
