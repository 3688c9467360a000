package dev.querent.database;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives those who ask the same question together one answer, which is worked out after all of them have asked. A question
 * that several keep asking rests between its answers, so that watching a study takes little from those who label it.
 */
public final class SharedReads<K, V> {
    private static final int REST_PER_WORK = 9;
    private static final Duration LONGEST_REST = Duration.ofSeconds(1);

    private final Combiner<K, Reader> lines = new Combiner<>(this::answer);
    private final Cache<K, Turn> turns =
            Caffeine.newBuilder().expireAfterWrite(LONGEST_REST).build();

    /** Times are in nanoseconds. */
    private record Turn(int readers, long took, long ended) {}

    private final class Reader {
        final K question;
        final Supplier<V> work;
        final long asked = System.nanoTime();

        @Nullable
        V answer;

        Reader(K question, Supplier<V> work) {
            this.question = question;
            this.work = work;
        }
    }

    /** The work may be passed over for that of another with the same question. */
    public V read(K question, Supplier<V> work) {
        var reader = new Reader(question, work);
        lines.submit(question, reader);
        return requireNonNull(reader.answer);
    }

    private void answer(Reader first, Supplier<List<Reader>> gather) {
        Turn last = turns.getIfPresent(first.question);
        if (last != null && (last.readers() > 1 || first.asked - last.ended() < 0)) {
            rest(last.ended() + Math.min(REST_PER_WORK * last.took(), LONGEST_REST.toNanos()));
        }
        List<Reader> readers = gather.get();
        long began = System.nanoTime();
        V answer = first.work.get();
        long ended = System.nanoTime();
        turns.put(first.question, new Turn(readers.size(), ended - began, ended));
        readers.forEach(reader -> reader.answer = answer);
    }

    private static void rest(long until) {
        try {
            TimeUnit.NANOSECONDS.sleep(until - System.nanoTime());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}
