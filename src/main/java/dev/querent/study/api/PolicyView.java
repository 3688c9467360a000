package dev.querent.study.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Round;
import dev.querent.stats.spec.Policy;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A study's policy, and what it did in each round. */
public record PolicyView(@JsonUnwrapped Settings settings, List<RoundView> rounds) {

    /** @param roundShares the {@code rounds} of the study's policy */
    record Settings(
            Policy.Type type,
            double tau,
            boolean tuneTau,
            Policy.Sampling sampling,
            @Nullable String scoreColumn,
            List<String> featureColumns,
            @Nullable String uncertaintyColumn,
            @Nullable List<Double> roundShares,
            Policy.Target target,
            Policy.@Nullable Learner learner,
            Policy.Text text,
            List<String> textColumns,
            Policy.Draw draw) {}

    /** @param threshold null where the round took every item that was left */
    record RoundView(
            int round,
            int size,
            int target,
            @Nullable Double threshold,
            String learner,
            double tau,
            double minProbability,
            double maxProbability,
            List<Warning> warnings,

            @Schema(description = "How many items it took of each cluster that it entered.") @Nullable
            Integer take) {
        static RoundView of(Round round) {
            return new RoundView(
                    round.number(),
                    round.size(),
                    round.target(),
                    Double.isFinite(round.threshold()) ? round.threshold() : null,
                    round.learner(),
                    round.tau(),
                    round.minProbability(),
                    round.maxProbability(),
                    round.warnings(),
                    round.take() == 0 ? null : round.take());
        }
    }

    public static PolicyView of(Policy policy, List<Round> rounds) {
        return new PolicyView(
                new Settings(
                        policy.type(),
                        policy.tau(),
                        policy.tuneTau(),
                        policy.sampling(),
                        policy.scoreColumn(),
                        policy.featureColumns(),
                        policy.uncertaintyColumn(),
                        policy.rounds(),
                        policy.target(),
                        policy.learner(),
                        policy.text(),
                        policy.textColumns(),
                        policy.draw()),
                rounds.stream().map(RoundView::of).toList());
    }
}
