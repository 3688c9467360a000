package dev.querent.definition.backtest;

import dev.querent.definition.OnceRequired;
import dev.querent.definition.PolicyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A backtest as a user asks for it. */
public record BacktestRequest(
        @NotBlank @Schema(example = "wages") String pool,

        @Schema(
                description = "The column that holds every item's true label; with questions, the first one's.",
                example = "wage",
                minLength = 1,
                requiredMode = Schema.RequiredMode.REQUIRED)
        String labelColumn,

        @Schema(description = "For a study with questions: such a column by each question's name.") @Nullable
        Map<String, String> labelColumns,

        @Schema(description = "Needed, unless it has `maxCosts`.") @Size(max = 50) @OnceRequired @Nullable
        List<@NotNull @Min(1) Integer> budgets,

        @Schema(description = "For each method and budget; 200 by default.") @Min(1) @Max(100_000) @Nullable
        Integer trials,

        @Schema(description = "0.95 by default.") @DecimalMin("0.5") @DecimalMax("0.999") @Nullable
        Double level,

        @Schema(description = "Trial k, from 0, is the study with the seed `seed` + k. Drawn if it is left out.")
        @Min(0)
        @Max(MAX_SEED)
        @Nullable
        Long seed,

        @NotNull @Valid StudyTemplate study,

        @Schema(
                description =
                        "By default the paper's `classical`, `uniform` and `active`, and the study itself as `default`.")
        @Size(min = 1, max = 20)
        @Nullable
        List<@NotNull @Valid BacktestMethod> methods,

        @Schema(description = "In place of `budgets`, for a study with a `cost`.") @Size(max = 50) @Nullable
        List<@NotNull Double> maxCosts) {
    static final long MAX_SEED = (1L << 53) - 1;

    /** A way to sample and estimate; what is left out is as in a live study. */
    record BacktestMethod(
            @NotBlank
            @Size(max = 64)
            @jakarta.validation.constraints.Pattern(regexp = "\\P{Cc}*", message = "must have no control characters")
            String name,

            @Schema(description = "Replaces the study's whole policy.") @Nullable
            PolicyRequest policy,

            @Nullable Estimator estimator,
            @Nullable IntervalKind interval) {}
}
