package dev.querent.stats.policy;

import dev.querent.stats.data.Once;
import dev.querent.stats.learner.MeanLearner.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A model only ever buys precision, so none may fail a study. Work is tried with the wanted models, then with linear
 * ones, then with none.
 */
final class Fallbacks {
    private static final System.Logger LOG = System.getLogger(Fallbacks.class.getName());

    private final List<Once<Optional<NuisanceFit>>> fits;

    /** What some work gave, and whether a simpler model had to stand in. */
    record Outcome<T>(T result, boolean simpler) {}

    Fallbacks(Effort wanted, Function<Effort, Optional<NuisanceFit>> fit) {
        fits = Stream.of(wanted, Effort.LINEAR)
                .distinct()
                .map(effort -> new Once<>(() -> fit.apply(effort)))
                .toList();
    }

    <T> Outcome<T> attempt(Function<Supplier<Optional<NuisanceFit>>, T> work) {
        for (int k = 0; k < fits.size(); k++) {
            try {
                return new Outcome<>(work.apply(fits.get(k)), k > 0);
            } catch (CancellationException stopping) {
                throw stopping;
            } catch (IllegalStateException
                    | IllegalArgumentException
                    | ArithmeticException
                    | IndexOutOfBoundsException
                    | NoSuchElementException
                    | LinkageError failure) {
                // A failure to read the pool is none of these: it is tried again, by whoever called.
                LOG.log(
                        System.Logger.Level.WARNING,
                        "A simpler model stands in, after {0} at {1}",
                        failure.getClass().getSimpleName(),
                        Arrays.stream(failure.getStackTrace()).findFirst().orElse(null));
            }
        }
        return new Outcome<>(work.apply(Optional::empty), true);
    }
}
