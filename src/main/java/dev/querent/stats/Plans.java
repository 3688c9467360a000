package dev.querent.stats;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Spending;
import dev.querent.stats.policy.InterimEstimate;
import dev.querent.stats.policy.WidthForecast;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Foresees an interval's width from the labels so far, in O(m log m) for m labels. */
public final class Plans {
    private static final int POINTS = 24;
    private static final int ROUGH_BELOW = 100;

    private static final double LITTLE_SAVED = 0.1;

    private interface Bill {
        double of(int items);
    }

    private Plans() {}

    /**
     * Plans for the default estimator and the adjusted interval.
     *
     * @param summary from {@link Estimates#summarize}
     * @throws InvalidDesignException if the options cannot work
     */
    public static Plan plan(
            StudyDesign design,
            StatisticSpec spec,
            PoolSummary summary,
            Draws draws,
            Answers answers,
            PlanOptions options) {
        return plan(design, spec, summary, draws, answers, options, false);
    }

    /** With {@code afresh}, the labels only stand for those of a study that has not begun. */
    static Plan plan(
            StudyDesign design,
            StatisticSpec spec,
            PoolSummary summary,
            Draws draws,
            Answers answers,
            PlanOptions options,
            boolean afresh) {
        CoveredPool covered = CoveredPool.reached(summary, draws, answers);
        InterimEstimate interim = new InterimEstimate(
                Estimates.about(spec, design),
                spec,
                covered.summary(),
                covered.draws(),
                covered.answers(),
                options.level(),
                options.scope());
        // The old items' labels cannot foretell what the new ones will need.
        WidthForecast forecast = covered.draws().poolSize() < draws.poolSize() ? null : interim.forecast(afresh);
        Spending spending = summary.spending();
        Double price = options.costPerLabel();
        Bill bill = price != null ? items -> items * price : spending == null ? null : spending::of;
        List<Warning> warnings = new ArrayList<>();
        Plan.PlanTarget target = null;
        List<Plan.PlanPoint> curve = List.of();
        if (forecast == null) {
            warnings.add(new Warning(
                    "no_interval_yet", "There is no interval to plan from yet. Collect more labels and ask again."));
            warnings.addAll(interim.estimate().warnings());
        } else {
            Double width = options.width();
            target = width == null ? null : target(forecast, width, bill, price == null ? spending : null);
            curve = budgets(forecast, options, design, target)
                    .mapToObj(budget -> new Plan.PlanPoint(
                            budget,
                            forecast.width(budget),
                            forecast.uniformWidth(budget),
                            cost(bill, forecast.answered(), budget),
                            spending == null ? null : spending.of(budget)))
                    // Numbers that a census can hold may be too large for a sample's variance.
                    .filter(point ->
                            (!afresh || point.budget() > 0) && Double.isFinite(point.width() + point.uniformWidth()))
                    .toList();
            warnings.addAll(warnings(forecast, interim.estimate().labels(), target, options));
            // With costs, the number of labels does not tell what is saved.
            if (spending == null && savesLittle(forecast, interim.estimate().labels(), target)) {
                warnings.add(
                        new Warning(
                                "little_to_save",
                                "Little can be saved here: random labels alone would give about as narrow an interval. The predictions do not tell which items bear on this value, as when the positives that a classifier misses are rare and look like all the rest. A better prediction or other features may help."));
            }
        }
        return new Plan(
                spec.nameOrType(),
                interim.coefficient(),
                options.level(),
                options.scope(),
                afresh ? 0 : interim.estimate().labels(),
                afresh ? null : interim.width(),
                curve,
                target,
                warnings);
    }

    private static Plan.PlanTarget target(
            WidthForecast forecast, double width, @Nullable Bill bill, @Nullable Spending spending) {
        Integer budget = forecast.budgetFor(width);
        Integer uniform = forecast.uniformBudgetFor(width);
        Integer more = budget == null ? null : Integer.valueOf(Math.max(0, budget - forecast.answered()));
        return new Plan.PlanTarget(
                width,
                budget != null,
                budget,
                more,
                cost(bill, forecast.answered(), budget),
                uniform,
                spending == null || uniform == null ? cost(bill, 0, uniform) : Double.valueOf(spending.singly(uniform)),
                spending == null ? null : cost(bill, 0, budget));
    }

    /** By default: the present sample, the first budget and the target, among points evenly spaced in the logarithm. */
    private static IntStream budgets(
            WidthForecast forecast, PlanOptions options, StudyDesign design, Plan.@Nullable PlanTarget target) {
        int wanted = target == null ? forecast.answered() : requireNonNullElse(target.budget(), forecast.askable());
        double first =
                forecast.answered() == 0 ? 10 : Math.max(Math.min(forecast.answered(), 10), forecast.answered() / 2.0);
        double last = Math.min(
                forecast.askable(),
                Math.max(
                        1.25 * wanted,
                        4.0 * Math.max(forecast.labels(), Math.max(forecast.answered(), design.firstBudget()))));
        IntStream budgets = options.budgets().isEmpty()
                ? IntStream.concat(
                        IntStream.of(forecast.answered(), design.firstBudget(), wanted),
                        IntStream.rangeClosed(0, POINTS).map(k ->
                                (int) Math.round(first * Math.pow(last / first, k / (double) POINTS))))
                : options.budgets().stream().mapToInt(budget -> budget);
        return budgets.map(budget -> Math.min(budget, forecast.askable()))
                .sorted()
                .distinct();
    }

    private static List<Warning> warnings(
            WidthForecast forecast, int labels, Plan.@Nullable PlanTarget target, PlanOptions options) {
        List<Warning> warnings = new ArrayList<>();
        if (target != null && !target.reachable()) {
            warnings.add(
                    new Warning(
                            "pool_too_small",
                            String.format(
                                    Locale.ROOT,
                                    "Even with all %d items asked, the width would be about %.3g. %s",
                                    forecast.askable(),
                                    forecast.width(forecast.askable()),
                                    options.scope() == EstimateOptions.Scope.POOL
                                            ? "Skipped items keep it there."
                                            : "Use a larger pool, or ask about the pool's own items if they are all that you care about.")));
        }
        if (options.budgets().stream().anyMatch(budget -> budget > forecast.askable())) {
            warnings.add(new Warning(
                    "budget_above_pool",
                    "Only " + forecast.askable() + " items can be asked, so larger budgets are shown as that."));
        }
        if (labels < ROUGH_BELOW) {
            warnings.add(new Warning(
                    "rough_plan",
                    "This plan rests on " + labels + " labels, so it is rough. Ask again after " + ROUGH_BELOW + "."));
        }
        return warnings;
    }

    /** In labels, as the widths draw together wherever the pool's own size limits them. Near a census, every design is alike. */
    private static boolean savesLittle(WidthForecast forecast, int labels, Plan.@Nullable PlanTarget target) {
        int ahead = Math.min(
                forecast.askable() / 2, Math.max(labels, target == null ? 0 : requireNonNullElse(target.budget(), 0)));
        return Math.min(labels, ahead) >= ROUGH_BELOW
                && forecast.uniformWidth((int) (ahead / (1 - LITTLE_SAVED))) < forecast.width(ahead);
    }

    private static @Nullable Double cost(@Nullable Bill bill, int from, @Nullable Integer to) {
        return bill == null || to == null ? null : Double.valueOf(Math.max(0, bill.of(to) - bill.of(from)));
    }
}
