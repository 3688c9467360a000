package dev.querent.stats;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Policy;
import java.util.List;
import java.util.Locale;

/** Every statistic of one number, each on a simulated pool that suits it. */
public final class CoverageTable {
    public static final int POOL = 4000;
    public static final int LABELS = 300;

    /** A statistic and the labels that it is tried on. */
    public record Row(LabelScale scale, String statistic) {
        public Scenario scenario(Policy policy) {
            return TraitPool.of(scale, POOL).scenario(statistic, policy);
        }

        @Override
        public String toString() {
            return "`%s` | %s"
                    .formatted(
                            Scenario.spec(statistic).type(), scale.type().name().toLowerCase(Locale.ROOT));
        }
    }

    private CoverageTable() {}

    public static List<Row> rows() {
        LabelScale number = LabelScale.NUMBER;
        LabelScale ordinal = TraitPool.ORDINAL;
        LabelScale category = TraitPool.CATEGORY;
        return List.of(
                new Row(number, "{'type': 'mean'}"),
                new Row(number, "{'type': 'median'}"),
                new Row(number, "{'type': 'quantile', 'probability': 0.9}"),
                new Row(category, "{'type': 'proportion', 'positive': 'None'}"),
                new Row(number, "{'type': 'variance'}"),
                new Row(number, "{'type': 'standard_deviation'}"),
                new Row(number, "{'type': 'gini_mean_difference'}"),
                new Row(number, "{'type': 'gini_coefficient'}"),
                new Row(ordinal, "{'type': 'third_central_moment'}"),
                new Row(ordinal, "{'type': 'skewness'}"),
                new Row(number, "{'type': 'skewness'}"),
                new Row(number, "{'type': 'wilcoxon', 'column': 'paired'}"),
                new Row(ordinal, "{'type': 'mann_whitney', 'column': 'group', 'groups': ['high', 'low']}"),
                new Row(number, "{'type': 'energy_distance', 'column': 'group', 'groups': ['high', 'low']}"),
                new Row(number, "{'type': 'covariance', 'column': 'a'}"),
                new Row(number, "{'type': 'pearson', 'column': 'a'}"),
                new Row(number, "{'type': 'spearman', 'column': 'a'}"),
                new Row(ordinal, "{'type': 'kendall_tau_a', 'column': 'a'}"),
                new Row(ordinal, "{'type': 'kendall_tau_b', 'column': 'a'}"),
                new Row(number, "{'type': 'concordance', 'column': 'a'}"),
                new Row(LabelScale.BINARY, "{'type': 'auc', 'column': 'a'}"),
                new Row(LabelScale.BINARY, "{'type': 'auc_difference', 'column': 'a', 'otherColumn': 'b'}"),
                new Row(category, "{'type': 'accuracy', 'column': 'answer'}"),
                new Row(category, "{'type': 'cohens_kappa', 'column': 'answer'}"),
                new Row(category, "{'type': 'precision', 'column': 'answer', 'positive': 'dog'}"),
                new Row(LabelScale.BINARY, "{'type': 'recall', 'column': 'answer'}"),
                new Row(LabelScale.BINARY, "{'type': 'f1', 'column': 'answer'}"),
                new Row(LabelScale.BINARY, "{'type': 'total'}"),
                new Row(LabelScale.BINARY, "{'type': 'average_precision', 'column': 'b'}"),
                new Row(LabelScale.BINARY, "{'type': 'threshold_for_recall', 'column': 'b', 'recall': 0.8}"),
                new Row(ordinal, "{'type': 'custom', 'degree': 2, 'expression': 'math.abs(y1 - y2) > 1'}"));
    }
}
