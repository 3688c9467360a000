package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.ranking.PairwiseRanking;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every type of statistic. A new one is a class that implements {@link Definition}, and a line here. */
public final class Catalog {
    private static final List<CatalogEntry> ENTRIES = List.of(
            new Mean(),
            new Proportion(),
            new Variance(),
            new StandardDeviation(),
            new GiniMeanDifference(),
            new GiniCoefficient(),
            new ThirdCentralMoment(),
            new Skewness(),
            new Wilcoxon(),
            new MannWhitney(),
            new Covariance(),
            new Pearson(),
            new Spearman(),
            new KendallTauA(),
            new KendallTauB(),
            new Concordance(),
            new Auc(),
            new AucDifference(),
            new Accuracy(),
            new CohensKappa(),
            new Precision(),
            new Recall(),
            new F1(),
            new EnergyDistance(),
            new Custom(),
            new PairwiseRanking());

    private Catalog() {}

    public static List<StatisticType> types() {
        return ENTRIES.stream().map(CatalogEntry::type).toList();
    }

    public static void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        CatalogEntry entry = entry(spec.type());
        new SpecCheck(entry.type(), spec, scale, columns).run();
        entry.check(spec, scale, columns);
    }

    public static Statistic define(StatisticSpec spec, LabelScale scale) {
        if (entry(spec.type()) instanceof Definition definition) {
            return definition.define(spec, scale);
        }
        throw new IllegalArgumentException(spec.type() + " is no function of U-statistics");
    }

    /** Whether a statistic is one number, a function of U-statistics, rather than a fitted model. */
    public static boolean defines(StatisticSpec spec) {
        return entry(spec.type()) instanceof Definition;
    }

    static CatalogEntry entry(@Nullable String type) {
        return ENTRIES.stream()
                .filter(entry -> entry.type().type().equals(type))
                .findFirst()
                .orElseThrow(() -> new InvalidDesignException(
                        "type",
                        (type == null ? "A statistic needs a type." : "There is no statistic '" + type + "'.")
                                + " Use one of: "
                                + types().stream().map(StatisticType::type).collect(Collectors.joining(", "))
                                + "."));
    }
}
