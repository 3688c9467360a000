package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.PoolSource;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.Policy;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A policy as a user gives it; what is left out takes its default. */
public record PolicyRequest(
        @Schema(description = "`adaptive` by default.") Policy.@Nullable Type type,

        @Schema(description = "The weight of the active rule against uniform sampling; 0.7 by default.") @Nullable
        Double tau,

        @Schema(description = "Let the labels choose tau.") @Nullable
        Boolean tuneTau,

        Policy.@Nullable Sampling sampling,
        @Nullable String scoreColumn,
        @Nullable List<String> featureColumns,
        @Nullable String uncertaintyColumn,

        @Schema(description = "Cumulative shares of the budget, ending at 1.") @Nullable
        List<Double> rounds,

        Policy.@Nullable Target target,
        Policy.@Nullable Learner learner,

        @Schema(
                description =
                        "How features of free text are read: `embedding` by default, or `words` past 100,000 items.")
        Policy.@Nullable Text text,

        @Schema(description = "`clusters` by default where a cluster has a cost, and otherwise `items`.")
        Policy.@Nullable Draw draw) {

    static final PolicyRequest DEFAULT =
            new PolicyRequest(null, null, null, null, null, null, null, null, null, null, null, null);

    Policy resolve(ColumnFinder columns, PoolSource pools, @Nullable Cost cost) {
        Policy defaults = Policy.of(requireNonNullElse(type, Policy.Type.ADAPTIVE), List.of());
        var plain = new Policy(
                defaults.type(),
                requireNonNullElse(tau, defaults.tau()),
                requireNonNullElse(tuneTau, defaults.tuneTau()),
                requireNonNullElse(sampling, defaults.sampling()),
                columns.optional("policy.scoreColumn", scoreColumn),
                columns.all("policy.featureColumns", featureColumns),
                columns.optional("policy.uncertaintyColumn", uncertaintyColumn),
                rounds,
                requireNonNullElse(target, defaults.target()),
                learner,
                defaults.text(),
                defaults.textColumns(),
                requireNonNullElse(
                        draw, cost != null && cost.ofCluster() > 0 ? Policy.Draw.CLUSTERS : Policy.Draw.ITEMS));
        return FreeText.reading(plain, plain.featureColumns(), text, columns.pool(), pools);
    }

    /** The given policy, with these features and another study's way to learn where it names none. */
    public static PolicyRequest orElse(@Nullable PolicyRequest given, List<String> features, Policy other) {
        PolicyRequest own = requireNonNullElse(given, DEFAULT);
        return new PolicyRequest(
                own.type,
                own.tau,
                own.tuneTau,
                own.sampling,
                own.scoreColumn,
                requireNonNullElse(own.featureColumns, features),
                own.uncertaintyColumn,
                own.rounds,
                own.target,
                own.learner != null
                        ? own.learner
                        : other.plainFeatures().findAny().isEmpty() ? Policy.Learner.LINEAR : other.learner(),
                requireNonNullElse(own.text, other.text()),
                own.draw);
    }
}
