package dev.querent.integration.tool;

import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import java.net.URI;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A platform's JSON API at one address. */
public final class ToolApi {
    private static final int QUOTED_LENGTH = 300;
    private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 413, 422);

    private final OutgoingCalls calls;
    private final String platform;
    private final String url;
    private final Set<String> secrets = new HashSet<>();

    public ToolApi(OutgoingCalls calls, String platform, String url) {
        this.calls = calls;
        this.platform = platform;
        this.url = url;
    }

    /** Keeps a secret out of messages, should the platform repeat it in an error. */
    public String conceal(String secret) {
        secrets.add(secret);
        return secret;
    }

    public OutgoingCalls.Reply send(String method, String path, Map<String, String> headers, @Nullable Object body) {
        String json = body == null ? null : JsonMapper.shared().writeValueAsString(body);
        return calls.send(method, URI.create(url + path), headers, json);
    }

    /**
     * The body of a success.
     *
     * @param purpose what the call was for, as in "list the tasks"
     */
    public JsonNode read(String purpose, OutgoingCalls.Reply reply) {
        JsonNode body = Json.parse(reply.body());
        if (reply.succeeded() && (body.isContainer() || reply.status() == HttpStatus.NO_CONTENT.value())) {
            return body;
        }
        String message = "Cannot " + purpose + ": " + platform + " answered " + reply.status() + ". "
                + advice(reply.status()) + (body.isContainer() ? " It said: " + quote(body) : "");
        // A gateway's error or an unreadable success leaves open what the platform did.
        if (reply.succeeded() || reply.status() >= 500) {
            throw CallFailure.inDoubt(message);
        }
        throw ABOUT_THE_BODY.contains(reply.status()) ? CallFailure.bodyRefused(message) : CallFailure.refused(message);
    }

    /** The platform's own words, short and with no secret. */
    public String quote(JsonNode said) {
        String text = said.toString();
        for (String secret : secrets) {
            text = text.replace(secret, "***");
        }
        return text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text;
    }

    private static String advice(int status) {
        return switch (status) {
            case 401, 403 -> "Check apiKey, and that its user may manage the project.";
            case 404 -> "Check url and project.";
            case 400, 422 -> "Check the project's settings.";
            default ->
                switch (status / 100) {
                    case 2 -> "That was not JSON; check url.";
                    case 3 -> "Redirects are not followed; give the final url.";
                    default -> "It may pass.";
                };
        };
    }
}
