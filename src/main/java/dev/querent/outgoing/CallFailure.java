package dev.querent.outgoing;

import static java.util.Objects.requireNonNull;

/** An outgoing call did not do what was wanted. The message is for the user, and holds no secret. */
public final class CallFailure extends RuntimeException {
    private final boolean inDoubt;

    private CallFailure(String message, boolean inDoubt) {
        super(message, null, true, false);
        this.inDoubt = inDoubt;
    }

    /** The other side has certainly not acted on the call. */
    public static CallFailure refused(String message) {
        return new CallFailure(message, false);
    }

    /** The other side may have acted on the call, or may yet. */
    public static CallFailure inDoubt(String message) {
        return new CallFailure(message, true);
    }

    public boolean isInDoubt() {
        return inDoubt;
    }

    public String detail() {
        return requireNonNull(getMessage());
    }
}
