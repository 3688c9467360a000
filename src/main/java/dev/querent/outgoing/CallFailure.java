package dev.querent.outgoing;

import static java.util.Objects.requireNonNull;

/** An outgoing call did not do what was wanted. The message is for the user, and holds no secret. */
public final class CallFailure extends RuntimeException {
    private final Fate fate;

    private enum Fate {
        REFUSED,
        BODY_REFUSED,
        IN_DOUBT
    }

    private CallFailure(String message, Fate fate) {
        super(message, null, true, false);
        this.fate = fate;
    }

    /** The other side has certainly not acted on the call. */
    public static CallFailure refused(String message) {
        return new CallFailure(message, Fate.REFUSED);
    }

    /** The same, because of what was sent: a part of it might pass. */
    public static CallFailure bodyRefused(String message) {
        return new CallFailure(message, Fate.BODY_REFUSED);
    }

    /** The other side may have acted on the call, or may yet. */
    public static CallFailure inDoubt(String message) {
        return new CallFailure(message, Fate.IN_DOUBT);
    }

    public boolean isInDoubt() {
        return fate == Fate.IN_DOUBT;
    }

    public boolean isAboutTheBody() {
        return fate == Fate.BODY_REFUSED;
    }

    public String detail() {
        return requireNonNull(getMessage());
    }
}
