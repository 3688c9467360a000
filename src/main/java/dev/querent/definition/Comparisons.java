package dev.querent.definition;

import dev.querent.stats.spec.EstimateOptions;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parameters that add groups, a difference or a test to an estimate. */
public record Comparisons(
        @Parameter(description = "A column whose values split the pool into groups.") @Nullable
        String by,

        @Parameter(description = "Two of those groups, or two coefficients, for the first less the second.") @Nullable
        List<String> contrast,

        @Parameter(description = "A value to test the statistic against, or the difference if there is a contrast.")
        @Nullable
        Double nullValue,

        EstimateOptions.@Nullable Alternative alternative,

        @Parameter(description = "Makes the intervals of all groups or coefficients hold together, and gives ranks.")
        @Nullable
        Boolean simultaneous) {

    public static final Comparisons NONE = new Comparisons(null, null, null, null, null);
}
