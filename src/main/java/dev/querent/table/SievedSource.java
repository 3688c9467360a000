package dev.querent.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** The rows of a source that a caller's {@link Sieve} keeps. */
record SievedSource(Source source, Sieve sieve) implements Source {
    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        source.walk(row -> {
            if (sieve.keeps(source.names(), new Row(row.number(), row.cells()))) {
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
        return source.warnings();
    }
}
