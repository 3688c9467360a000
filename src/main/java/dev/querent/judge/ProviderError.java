package dev.querent.judge;

import dev.querent.definition.items.Item;
import dev.querent.outgoing.OutgoingCalls;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A provider's refusal. Providers agree on neither statuses nor codes, so its words are read too. */
record ProviderError(int status, String words, String message, Duration retryAfter) {
    private static final int LONGEST_MESSAGE = 500;
    private static final Pattern NO_MONEY = Pattern.compile(
            "insufficient[_ ](quota|balance|credit|funds)|credit[_ ]balance|(spend|usage)_limit_(exceeded|reached)|billing_(hard|not|error)");
    private static final Pattern BAD_KEY =
            Pattern.compile("(invalid|incorrect|valid)[_ ]api[_ ]key|api[_ ]key[_ ](not valid|invalid|expired)");
    private static final Pattern NO_MODEL =
            Pattern.compile("model_not_found|invalid[_ ]model|not a valid model|model not exist");
    private static final Pattern OF_THE_ITEM = Pattern.compile(
            "context[_ ](length|size|window)|too long|request too large|content_(filter|policy)|moderation|flagged");

    /** Empty if the reply is no refusal. Some gateways send one with the status 200. */
    static Optional<ProviderError> in(OutgoingCalls.Reply reply, JsonNode body, @Nullable String key) {
        JsonNode whole = body.isArray() ? body.path(0) : body;
        JsonNode error = whole.hasNonNull("error") ? whole.get("error") : whole;
        if (reply.succeeded() && !whole.hasNonNull("error")) {
            return Optional.empty();
        }
        String message = Stream.of(error, error.path("message"), error.path("detail"))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .findFirst()
                .orElse(reply.body());
        return Optional.of(new ProviderError(
                reply.succeeded() ? error.path("code").asInt(500) : reply.status(),
                reply.body().toLowerCase(Locale.ROOT),
                shortened(key == null ? message : message.replace(key, "…")),
                reply.askedWait(Instant.now())));
    }

    /** On one line, and fit to be stored. */
    static String shortened(String text) {
        String line = text.replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ").strip();
        return line.codePointCount(0, line.length()) <= LONGEST_MESSAGE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_MESSAGE)) + "…";
    }

    /** Whether it objects to this field of the request, which it may then do without. */
    boolean objectsTo(String field) {
        return Set.of(400, 403, 422, 500, 501).contains(status) && words.contains(field) && !says(OF_THE_ITEM);
    }

    Outcome about(Item item) {
        String reason = "The provider answered " + status + (message.isEmpty() ? "." : ": " + message);
        if (status == 401 || status == 402 || says(NO_MONEY) || says(BAD_KEY) || says(NO_MODEL)) {
            return new Outcome.Fatal(reason);
        }
        if (says(OF_THE_ITEM) || status == 400 || status == 413 || status == 422) {
            return new Outcome.Settled(Verdict.failed(item, reason));
        }
        if (status == 429) {
            return new Outcome.Throttled(reason, retryAfter);
        }
        return status >= 500 || status == 408 || status == 409
                ? new Outcome.Fault(reason, retryAfter)
                : new Outcome.Fatal(reason);
    }

    private boolean says(Pattern pattern) {
        return pattern.matcher(words).find();
    }
}
