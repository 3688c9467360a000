package dev.querent.stats.data;

/** A study or a question that cannot work, with the request's field that is at fault and a message with the cure. */
public final class InvalidDesignException extends RuntimeException {
    private final String field;

    public InvalidDesignException(String field, String message) {
        super(message);
        this.field = field;
    }

    public String field() {
        return field;
    }
}
