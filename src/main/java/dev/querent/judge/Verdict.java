package dev.querent.judge;

import dev.querent.definition.items.Item;
import org.jspecify.annotations.Nullable;

/**
 * What came of asking about one item: a cell for the column, or else why there is none.
 *
 * @param answer the model's own words
 * @param tokens those of the prompt and the answer
 */
public record Verdict(
        Item item,
        @Nullable String answer,
        @Nullable String cell,
        @Nullable String failure,
        Tokens tokens) {

    public record Tokens(long prompt, long answer) {
        static final Tokens NONE = new Tokens(0, 0);

        public long total() {
            return prompt + answer;
        }
    }

    static Verdict failed(Item item, String failure) {
        return new Verdict(item, null, null, failure, Tokens.NONE);
    }
}
