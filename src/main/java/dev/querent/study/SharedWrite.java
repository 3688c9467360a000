package dev.querent.study;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of write of which many at once take a few statements, and so are worth storing together. */
public interface SharedWrite<Q, A> {
    /** Stores what the requests call for, under the study's lock, and gives an outcome for each, in their order. */
    List<Outcome<A>> apply(Study study, Progress before, List<Q> requests);

    /** A large request takes a transaction to itself. */
    boolean isSmall(Q request);

    /** Answers are stored as JSON under idempotency keys. */
    Class<A> answerType();

    /** Whether a repeat with the same idempotency key is to get this answer again. */
    default boolean isFinal(A answer) {
        return true;
    }

    /** An answer; or the refusal of a request, of which nothing has been written. */
    record Outcome<A>(@Nullable A answer, @Nullable RuntimeException refusal) {
        public static <A> Outcome<A> of(A answer) {
            return new Outcome<>(answer, null);
        }

        public static <A> Outcome<A> refused(RuntimeException refusal) {
            return new Outcome<>(null, refusal);
        }

        public A orThrow() {
            if (refusal != null) {
                throw refusal;
            }
            return requireNonNull(answer);
        }
    }
}
