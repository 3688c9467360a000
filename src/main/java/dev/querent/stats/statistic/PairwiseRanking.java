package dev.querent.stats.statistic;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.equation.MEstimand;
import dev.querent.stats.equation.ModelMatrix;
import dev.querent.stats.equation.PairLoss;
import dev.querent.stats.equation.RankingModel;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticParameter.Kind;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.Map;

/** The catalogue's entry for a linear ranking score. */
public final class PairwiseRanking implements CatalogEntry {
    public static final String TYPE = "pairwise_ranking";

    @Override
    public StatisticType type() {
        return new StatisticType(
                TYPE,
                "Which weighted sum of these columns puts the items in the label's order?",
                "The coefficients that minimise a mean loss over all pairs of items, each with its interval.",
                ORDERED,
                List.of(
                        StatisticParameter.required(
                                "columns",
                                Kind.COLUMNS,
                                "The columns to rank by. Text becomes indicators of its values."),
                        StatisticParameter.choice("loss", "The loss of a pair.", "logistic", "least_squares"),
                        ModelTerms.FACTORS,
                        ModelTerms.RIDGE));
    }

    @Override
    public void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        ModelTerms.of(spec).check(columns, 0);
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        return new MEstimand(
                new RankingModel(
                        new ModelMatrix(covariates, 0), PairLoss.of(spec), scale.type() == LabelScale.Type.BINARY),
                ModelTerms.of(spec).ridge(),
                0);
    }

    @Override
    public boolean isModel() {
        return true;
    }
}
