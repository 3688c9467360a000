package dev.querent.web;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.regex.Pattern;

/** Tells a fault of the folder for temporary files from one of the client's. */
final class TemporaryFolder {
    private static final String PATH = System.getProperty("java.io.tmpdir");
    private static final Pattern FULL = Pattern.compile("No space left|quota exceeded|not enough space");

    private TemporaryFolder() {}

    /** Requests write no files elsewhere, so any full disk is this one. */
    static boolean isAtFault(Throwable failure) {
        return (failure instanceof FileSystemException refusal
                        && String.valueOf(refusal.getFile()).startsWith(PATH))
                || (failure instanceof IOException
                        && FULL.matcher(String.valueOf(failure.getMessage())).find());
    }

    static Problem problem() {
        return new Problem(
                ProblemType.NO_SPACE,
                "The service's temporary folder, " + PATH
                        + ", is full or cannot be written to, and nothing was stored. Send the same request again once it has room.");
    }
}
