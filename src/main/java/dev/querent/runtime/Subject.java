package dev.querent.runtime;

import dev.querent.text.Names;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The study, pool or monitor that a request's path names. */
public final class Subject {
    private static final Pattern PATH = Pattern.compile("/api/v1/(studies|pools|monitors)/(" + Names.ID + ")(?:/|$)");

    private Subject() {}

    /** Such as {@code study inequality}. */
    public static Optional<String> of(HttpServletRequest request) {
        Matcher path = PATH.matcher(request.getServletPath());
        return path.lookingAt()
                ? Optional.of(path.group(1).replace("ies", "ys").replaceFirst("s$", " ") + path.group(2))
                : Optional.empty();
    }
}
