package dev.querent.web;

import io.swagger.v3.oas.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The words that a list is searched for. */
public record Search(
        @Parameter(description = "Keeps those whose id or description has this text, in any case.") @Nullable
        String q) {

    /** A condition in SQL on some text, which takes {@link #text} as its parameter. */
    public static String in(String expression) {
        return "strpos(lower(" + expression + "), lower(?)) > 0";
    }

    public String text() {
        return q == null ? "" : q.replace("\0", "").strip();
    }
}
