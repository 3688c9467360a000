package dev.querent.table.nested;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows of named {@link Nested} values, which can be read any number of times, also while they are being read. */
public interface Records {
    void read(Visitor visitor) throws IOException;

    interface Visitor {
        default void begin(int number) {}

        void field(String key, @Nullable Object value) throws IOException;

        /** The row has a field that the {@link Selection} does not need. */
        default void unread() {}

        default void end() {}
    }
}
