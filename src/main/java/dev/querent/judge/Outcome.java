package dev.querent.judge;

import java.time.Duration;

/** What one request to the endpoint came to. */
sealed interface Outcome {

    /** The item has its answer, or will get none however often it is asked. */
    record Settled(Verdict verdict) implements Outcome {}

    /** The provider wants fewer requests; {@code asked} is zero if it does not say for how long. */
    record Throttled(String reason, Duration asked) implements Outcome {}

    /** A fault that may pass: of the server, of the network, or perhaps of this one item. */
    record Fault(String reason, Duration asked) implements Outcome {}

    /** No request can succeed until the user acts, as with a wrong key or an empty account. */
    record Fatal(String reason) implements Outcome {}
}
