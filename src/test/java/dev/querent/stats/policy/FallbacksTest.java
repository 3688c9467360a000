package dev.querent.stats.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.stats.learner.MeanLearner.Effort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class FallbacksTest {
    private final List<Effort> tried = new ArrayList<>();

    private Fallbacks failing(Set<Effort> broken, RuntimeException failure) {
        return new Fallbacks(Effort.THOROUGH, effort -> {
            tried.add(effort);
            if (broken.contains(effort)) {
                throw failure;
            }
            return Optional.empty();
        });
    }

    @Test
    void linearModelsStandInForTreesAndNoneForThose() {
        assertThat(failing(Set.of(), new IllegalStateException())
                        .attempt(Supplier::get)
                        .simpler())
                .isFalse();
        assertThat(failing(Set.of(Effort.THOROUGH), new IllegalStateException())
                        .attempt(Supplier::get)
                        .simpler())
                .isTrue();
        assertThat(failing(Set.of(Effort.values()), new ArithmeticException())
                        .attempt(Supplier::get)
                        .simpler())
                .isTrue();
        assertThat(tried)
                .containsExactly(Effort.THOROUGH, Effort.THOROUGH, Effort.LINEAR, Effort.THOROUGH, Effort.LINEAR);
    }

    @Test
    void aFailureToReadThePoolIsLeftToTheCaller() {
        UncheckedIOException unread = new UncheckedIOException(new IOException("no connection"));

        assertThatThrownBy(() -> failing(Set.of(Effort.THOROUGH), unread).attempt(Supplier::get))
                .isSameAs(unread);
    }
}
