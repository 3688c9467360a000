package dev.querent.database;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Makes one query of the look-ups that wait together. It is no cache: each sees all that was committed before it was
 * asked for.
 */
public final class SharedLookups<K, V> {
    private final Function<Set<K>, Map<K, V>> query;
    private final Combiner<String, Lookup> lines = new Combiner<>(this::lookUp);

    private final class Lookup {
        final K key;

        @Nullable
        V found;

        Lookup(K key) {
            this.key = key;
        }
    }

    public SharedLookups(Function<Set<K>, Map<K, V>> query) {
        this.query = query;
    }

    /** Only those in one line wait for each other. */
    public Optional<V> find(String line, K key) {
        // What a transaction sees is its own.
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return Optional.ofNullable(query.apply(Set.of(key)).get(key));
        }
        var lookup = new Lookup(key);
        lines.submit(line, lookup);
        return Optional.ofNullable(lookup.found);
    }

    private void lookUp(Lookup first, Supplier<List<Lookup>> gather) {
        List<Lookup> lookups = gather.get();
        Map<K, V> found = query.apply(lookups.stream().map(lookup -> lookup.key).collect(Collectors.toSet()));
        lookups.forEach(lookup -> lookup.found = found.get(lookup.key));
    }
}
