package dev.querent.stats.inference;

import dev.querent.stats.data.Units;
import dev.querent.stats.design.ErrorTerms;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.estimand.UStatistics;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The sampled item that causes most of the variance. A ratio's influence is a straight line that holds while each item is
 * a small part of the denominator. One missed positive with a large weight can be most of a recall's, and deleting it then
 * moves the value much further than its influence says.
 */
final class HeaviestItem {

    private HeaviestItem() {}

    /** What the value would do without it, times the chance of a sample without it; 0 where the straight line says no less. */
    static double move(SampleValue value, ErrorTerms errors) {
        UStatistic statistic = value.labels().kernels();
        if (statistic == null || statistic.parts().size() == 1 || errors.effects().length == 0) {
            return 0;
        }
        int item = IntStream.range(0, errors.effects().length)
                .boxed()
                .max(Comparator.comparingDouble(errors::variance))
                .orElseThrow();
        LabelledSample sample = value.sample();
        Units others = sample.units()
                .select(IntStream.range(0, sample.size()).filter(i -> i != item).toArray());
        double exact = value.labels().value()
                - UStatistics.of(statistic).linearise(others).get(0).value();
        double stretch = exact / sample.effects(value.labels(), value.labels().influence())[item];
        return stretch > 1 && Double.isFinite(stretch) ? -errors.leftOut()[item] * errors.effects()[item] * stretch : 0;
    }
}
