package dev.querent.web;

import static java.util.Objects.requireNonNullElse;

import dev.querent.problem.Problem;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The {@code cursor} and {@code limit} of a list that is sorted by a whole-number key. */
public record Paging(
        @Parameter(description = "The `next` of the page before.") @Nullable
        String cursor,

        @Parameter(description = "1 to 10,000; 100 by default.") @Nullable
        Integer limit) {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 10_000;

    /** The key that the page starts after; -1 on the first page. */
    public long after() {
        if (cursor == null || cursor.isEmpty()) {
            return -1;
        }
        if (!cursor.matches("c[0-9a-z]{1,12}")) {
            throw Problem.invalid("cursor", "must be the 'next' of an earlier page");
        }
        return Long.parseLong(cursor.substring(1), Character.MAX_RADIX);
    }

    /** How many rows to fetch: one more than the page holds, to learn whether another follows. */
    public int fetchSize() {
        int size = requireNonNullElse(limit, DEFAULT_LIMIT);
        if (size < 1 || size > MAX_LIMIT) {
            throw Problem.invalid("limit", "must be between 1 and " + MAX_LIMIT);
        }
        return size + 1;
    }

    public <R, T> Page<T> page(List<R> fetched, ToLongFunction<R> key, Function<R, T> view) {
        int size = fetchSize() - 1;
        String next = fetched.size() > size
                ? "c" + Long.toString(key.applyAsLong(fetched.get(size - 1)), Character.MAX_RADIX)
                : null;
        return new Page<>(fetched.stream().limit(size).map(view).toList(), next);
    }
}
