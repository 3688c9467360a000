package dev.querent.judge;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.LabelScales;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.items.PoolView;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** The body that starts a judge. */
public record JudgeRequest(
        @Schema(description = "The endpoint, without `/chat/completions`.", example = "https://api.example.com/v1")
        @NotNull
        String url,

        @Schema(example = "some-model") @NotBlank @Size(max = 500)
        String model,

        @Schema(description = "Sent as a bearer token. It is kept encrypted, and never shown.") @Nullable
        String key,

        @Schema(
                description = "`{{name}}` stands for an item's cell in that column.",
                example = "Is this request polite?\n\n{{text}}")
        @NotBlank
        @Size(max = StudyRequest.MAX_INSTRUCTIONS)
        String prompt,

        @NotNull LabelScale label,

        @Schema(description = "The column to fill; the judge's name by default.") @Size(min = 1, max = 200) @Nullable
        String column,

        @Schema(description = "How many requests are open at once; 4 by default.")
        @Min(1)
        @Max(JudgeRequest.MOST_AT_ONCE)
        @Nullable
        Integer concurrency,

        @Schema(description = "It pauses before it would pass so many tokens in all.") @Min(1) @Nullable
        Long tokenCap,

        @Schema(description = "Where an answer is cut off, the model's reasoning included; 1,000 by default.")
        @Min(1)
        @Max(100_000)
        @Nullable
        Integer maxAnswerTokens) {

    public static final int MOST_AT_ONCE = 64;

    /** Refuses what cannot work on this pool, without calling anyone. */
    public JudgeDefinition definition(PoolView pool) {
        checkKey(key);
        PromptTemplate.of(prompt, pool);
        return new JudgeDefinition(
                OutgoingCalls.parse("url", url).toString(),
                model.strip(),
                prompt,
                LabelScales.check(label),
                requireNonNullElse(maxAnswerTokens, 1000));
    }

    public int atOnce() {
        return requireNonNullElse(concurrency, 4);
    }

    /** It goes into a header. */
    public static void checkKey(@Nullable String key) {
        if (key != null && !key.strip().matches("[!-~]{0,8000}")) {
            throw Problem.invalid("key", "must be one word of printable ASCII characters");
        }
    }

    public JudgeRequest withKey(@Nullable String otherKey) {
        return new JudgeRequest(url, model, otherKey, prompt, label, column, concurrency, tokenCap, maxAnswerTokens);
    }

    @Override
    public String toString() {
        return "JudgeRequest[" + model + "]";
    }
}
