package dev.querent.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** A uniform sample of so many of a file's rows, which keep their order. */
public record RowSample(int size, long seed) {
    public static final String WARNING = "rows_sampled";

    /** Walks the source once more, to count its rows. */
    Source of(Source source) throws IOException {
        var total = new AtomicLong();
        source.walk(row -> total.incrementAndGet());
        return new Source() {
            @Override
            public void walk(Consumer<RawRow> visitor) throws IOException {
                var random = new SplittableRandom(seed);
                var left = new AtomicLong(total.get());
                var wanted = new AtomicLong(size);
                // Selection sampling (Knuth, algorithm 3.4.2S).
                source.walk(row -> {
                    if (random.nextLong(left.getAndDecrement()) < wanted.get()) {
                        wanted.decrementAndGet();
                        visitor.accept(row);
                    }
                });
            }

            @Override
            public List<String> names() {
                return source.names();
            }

            @Override
            public Layout layout() {
                return source.layout();
            }

            @Override
            public List<UploadWarning> warnings() {
                var warnings = new ArrayList<>(source.warnings());
                if (total.get() > size) {
                    warnings.add(new UploadWarning(
                            WARNING,
                            "A uniform sample of %d of the file's %d rows was kept, with the seed %d. A total will be that of these rows alone."
                                    .formatted(size, total.get(), seed)));
                }
                return warnings;
            }
        };
    }
}
