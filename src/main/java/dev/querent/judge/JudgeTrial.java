package dev.querent.judge;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a judge says of a few items, and what the whole pool would take. Nothing is stored. */
public record JudgeTrial(
        List<Example> items,
        @Schema(description = "What this trial took.") long tokens,

        @Schema(description = "The number of items in the pool.")
        int total,

        @Schema(description = "About what the whole pool would take: the sum of the two below.")
        long expectedTokens,

        long expectedPromptTokens,
        long expectedAnswerTokens) {

    private static final int ITEMS = 5;

    /** Someone is waiting for the result. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

    /** One item: all that was sent, what the model said, and the cell that the column would get. */
    @Schema(name = "JudgedExample")
    public record Example(
            String itemId,
            String prompt,
            @Nullable String answer,
            @Nullable String cell,
            @Nullable String failure,
            long tokens) {}

    /** Throws a {@link Problem} with the provider's reason if it cannot be asked. */
    public static JudgeTrial of(ChatEndpoint endpoint, PoolView pool, PoolSource pools) {
        List<Item> spread = pools.someItems(pool).stream().distinct().toList();
        var ledger = new InMemory(spread.stream().limit(ITEMS).toList());
        JudgeRun.Ending ending = new JudgeRun(endpoint, ledger, new Ledger.Tally(0, 0, 0), ITEMS, null).run();
        if (ending.cause() != JudgeRun.Cause.ALL_ASKED) {
            throw new Problem(
                    ProblemType.INVALID,
                    "judge_failed",
                    requireNonNullElse(ending.reason(), ledger.lastReason),
                    null,
                    List.of());
        }
        List<Verdict> verdicts = ledger.verdicts.stream()
                .sorted(Comparator.comparingInt(verdict -> verdict.item().row()))
                .toList();
        List<Verdict> paid = verdicts.stream()
                .filter(verdict -> verdict.tokens().total() > 0)
                .toList();
        // Five items say little of how long the prompts are, so their tokens are scaled by the length of many more.
        double longer = meanLength(endpoint, spread)
                / Math.max(
                        1, meanLength(endpoint, paid.stream().map(Verdict::item).toList()));
        long prompts = Math.round(pool.size()
                * longer
                * paid.stream()
                        .mapToLong(verdict -> verdict.tokens().prompt())
                        .average()
                        .orElse(0));
        long answers = Math.round(pool.size()
                * paid.stream()
                        .mapToLong(verdict -> verdict.tokens().answer())
                        .average()
                        .orElse(0));
        return new JudgeTrial(
                verdicts.stream()
                        .map(verdict -> new Example(
                                verdict.item().id(),
                                endpoint.prompt(verdict.item()),
                                verdict.answer(),
                                verdict.cell(),
                                verdict.failure(),
                                verdict.tokens().total()))
                        .toList(),
                paid.stream().mapToLong(verdict -> verdict.tokens().total()).sum(),
                pool.size(),
                prompts + answers,
                prompts,
                answers);
    }

    private static double meanLength(ChatEndpoint endpoint, List<Item> items) {
        return items.stream()
                .mapToInt(item -> endpoint.prompt(item).length())
                .average()
                .orElse(0);
    }

    private static final class InMemory implements Ledger {
        final List<Verdict> verdicts = new ArrayList<>();
        String lastReason = "";
        private final Instant deadline = Instant.now().plus(LONGEST_WAIT);
        private List<Item> left;

        InMemory(List<Item> items) {
            left = items;
        }

        @Override
        public List<Item> unasked() {
            List<Item> all = left;
            left = List.of();
            return all;
        }

        @Override
        public boolean store(List<Verdict> more, @Nullable Wait wait) {
            verdicts.addAll(more);
            lastReason = wait == null ? lastReason : wait.reason();
            return wait == null || wait.until().isBefore(deadline);
        }
    }
}
