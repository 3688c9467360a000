package dev.querent.database;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives those who ask the same question together one answer, which is worked out after all of them have asked. */
public final class SharedReads<K, V> {
    private final Combiner<K, Reader> lines = new Combiner<>(this::answer);

    private final class Reader {
        final Supplier<V> work;

        @Nullable
        V answer;

        Reader(Supplier<V> work) {
            this.work = work;
        }
    }

    /** The work may be passed over for that of another with the same question. */
    public V read(K question, Supplier<V> work) {
        var reader = new Reader(work);
        lines.submit(question, reader);
        return requireNonNull(reader.answer);
    }

    private void answer(Reader first, Supplier<List<Reader>> gather) {
        List<Reader> readers = gather.get();
        V answer = first.work.get();
        readers.forEach(reader -> reader.answer = answer);
    }
}
