package dev.querent.stats.statistic;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.equation.MatchGraph;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.stream.IntStream;

/** Each contestant's mean share of the win, over its matches. */
final class WinRate implements Contest {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "win_rate",
                "How often does each contestant win?",
                "Each contestant's mean share of the win; a tie is ½.",
                ORDERED,
                List.of(FIRST, SECOND));
    }

    @Override
    public Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        List<String> names = covariates.list().get(0).levels();
        return new UStatistics(
                names,
                IntStream.range(0, names.size())
                        .mapToObj(k -> of(k, Bounds.of(scale)))
                        .toList(),
                names.size());
    }

    private static UStatistic of(int contestant, Bounds labels) {
        ShareKernel.Fact plays = (units, i) ->
                (units.column().get(i) == contestant || units.otherColumn().get(i) == contestant)
                                && MatchGraph.isMatch(units.covariates(), i)
                        ? 1
                        : 0;
        ShareKernel.Fact wins = (units, i) -> {
            double share = (labels.clip(units.labels().values()[i]) - labels.lower()) / labels.width();
            return plays.of(units, i) * (units.column().get(i) == contestant ? share : 1 - share);
        };
        return UStatistic.of(List.of(new ShareKernel(wins), new ShareKernel(plays)), (u, n) -> u[0].over(u[1]))
                .within(Bounds.SHARE)
                .undefinedWhen("none of its matches has a label");
    }
}
