package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import org.jspecify.annotations.Nullable;

/**
 * What became of a batch of answers.
 *
 * @param duplicates answers that were stored already
 * @param notCounted accepted answers that change no label, as their items have enough others, or an overrule
 */
public record Receipt(int accepted, int duplicates, int notCounted) {
    /** A receipt that 0.2.0 kept for a repeated request has no {@code notCounted}. */
    @JsonCreator
    static Receipt stored(int accepted, int duplicates, @Nullable Integer notCounted) {
        return new Receipt(accepted, duplicates, requireNonNullElse(notCounted, 0));
    }
}
