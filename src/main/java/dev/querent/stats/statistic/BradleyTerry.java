package dev.querent.stats.statistic;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.equation.BradleyTerryModel;
import dev.querent.stats.equation.MEstimand;
import dev.querent.stats.equation.ModelMatrix;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The catalogue's entry for the {@link BradleyTerryModel}. */
final class BradleyTerry implements Contest {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "bradley_terry",
                "Which contestants are the strongest, allowing for whom they met?",
                "Each contestant's log strength, with a mean of 0. A lead of 1 is odds of 2.7 to 1 on winning.",
                ORDERED,
                List.of(
                        FIRST,
                        SECOND,
                        StatisticParameter.optional(
                                "columns",
                                StatisticParameter.Kind.COLUMNS,
                                "Controls, such as a difference in length."),
                        ModelTerms.FACTORS,
                        ModelTerms.RIDGE));
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        List<String> names = covariates.list().get(0).levels();
        return new MEstimand(
                new BradleyTerryModel(names, new ModelMatrix(covariates, 2), Bounds.of(scale)),
                ModelTerms.of(spec).ridge(),
                names.size());
    }

    @Override
    public boolean isModel() {
        return true;
    }
}
