package dev.querent.stats.spec;

import dev.querent.stats.data.InvalidDesignException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to plan for.
 *
 * @param budgets where to give the expected width; empty for a curve round the present sample
 * @param width a wanted width, for which the budget is sought
 */
public record PlanOptions(
        double level,
        EstimateOptions.Scope scope,
        List<Integer> budgets,
        @Nullable Double width,
        @Nullable Double costPerLabel) {
    private static final int MAX_BUDGETS = 200;
    private static final double MAX_COST = 1e15;

    public PlanOptions {
        if (budgets.size() > MAX_BUDGETS || budgets.stream().anyMatch(budget -> budget == null || budget < 1)) {
            throw new InvalidDesignException("budget", "Give at most " + MAX_BUDGETS + " budgets, each of 1 or more.");
        }
        if (width != null && !(width > 0 && Double.isFinite(width))) {
            throw new InvalidDesignException(
                    "width", "The width is the interval's upper end less its lower, so it must be above 0.");
        }
        if (costPerLabel != null && !(costPerLabel >= 0 && costPerLabel <= MAX_COST)) {
            throw new InvalidDesignException("costPerLabel", "The cost of a label must be a number from 0 to 1e15.");
        }
    }
}
