package dev.querent.estimate;

import dev.querent.stats.sample.PoolSummary;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;

/** A summary as bytes, in Java's serial form, which only the build that wrote it reads. */
final class SummaryBytes {
    private static final ObjectInputFilter ONLY_SUMMARIES = ObjectInputFilter.Config.createFilter(
            "dev.querent.stats.**;java.lang.Object;java.lang.Enum;java.lang.Number;java.lang.Double;java.util.ArrayList;java.util.HashMap;java.util.LinkedHashMap;"
                    + "java.util.Map$Entry;java.util.CollSer;java.util.ImmutableCollections$*;!*");

    private SummaryBytes() {}

    static byte[] write(PoolSummary summary) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(summary);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    static PoolSummary read(byte[] stored) {
        try (var in = new ObjectInputStream(new ByteArrayInputStream(stored))) {
            in.setObjectInputFilter(ONLY_SUMMARIES);
            return (PoolSummary) in.readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException("A stored summary cannot be read", failure);
        }
    }
}
