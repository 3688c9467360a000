package dev.querent.stats;

import dev.querent.stats.data.Warning;
import dev.querent.stats.spec.EstimateOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What further labels are expected to buy. Budgets count all items asked, those so far included; costs count only the
 * items still to be answered. What is called uniform is a new study of uniformly drawn labels with no model, paid in full. In a study
 * with costs, {@code maxCost} is the money that a budget is expected to take in all.
 *
 * @param coefficient of several values, the one with the widest interval, which the plan is about
 * @param width the interval's present width; null, with an empty curve, while there is no interval
 */
public record Plan(
        String statistic,
        @Nullable String coefficient,
        double level,
        EstimateOptions.Scope scope,
        int labels,
        @Nullable Double width,
        List<PlanPoint> curve,
        @Nullable PlanTarget target,
        List<Warning> warnings) {
    public record PlanPoint(
            int budget,
            double width,
            double uniformWidth,
            @Nullable Double cost,
            @Nullable Double maxCost) {}

    /** A budget is null where even the whole pool would not reach the width. */
    public record PlanTarget(
            double width,
            boolean reachable,
            @Nullable Integer budget,
            @Nullable Integer moreLabels,
            @Nullable Double cost,
            @Nullable Integer uniformBudget,
            @Nullable Double uniformCost,
            @Nullable Double maxCost) {}
}
