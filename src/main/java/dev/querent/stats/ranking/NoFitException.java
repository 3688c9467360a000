package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Warning;

/** The coefficients do not exist or cannot be found; the warning says why and what to do. */
public final class NoFitException extends RuntimeException {
    private final String code;

    NoFitException(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public Warning warning() {
        return new Warning(code, requireNonNull(getMessage()));
    }
}
