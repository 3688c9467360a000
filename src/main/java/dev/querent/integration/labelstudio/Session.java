package dev.querent.integration.labelstudio;

import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.ToolApi;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;

/** Calls Label Studio with either kind of key: a legacy token as it is, a personal one traded for short-lived tokens. */
final class Session {
    private static final Pattern JWT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]*");

    private final ToolApi api;
    private final String key;
    private @Nullable String accessToken;

    Session(ToolApi api, String key) {
        this.api = api;
        this.key = api.conceal(key);
    }

    ToolApi api() {
        return api;
    }

    JsonNode call(String purpose, String method, String path, @Nullable Object body) {
        return api.read(purpose, send(method, path, body));
    }

    OutgoingCalls.Reply send(String method, String path, @Nullable Object body) {
        if (!JWT.matcher(key).matches()) {
            return api.send(method, path, Map.of(HttpHeaders.AUTHORIZATION, "Token " + key), body);
        }
        OutgoingCalls.Reply reply = api.send(method, path, bearer(), body);
        if (reply.status() != HttpStatus.UNAUTHORIZED.value()) {
            return reply;
        }
        accessToken = null;
        return api.send(method, path, bearer(), body);
    }

    private Map<String, String> bearer() {
        if (accessToken == null) {
            try {
                JsonNode tokens =
                        api.read("sign in", api.send("POST", "/api/token/refresh/", Map.of(), Map.of("refresh", key)));
                accessToken = Json.text(tokens.path("access"));
            } catch (CallFailure failure) {
                throw CallFailure.refused(failure.detail()); // The call that it was for has not been made.
            }
        }
        return Map.of(HttpHeaders.AUTHORIZATION, "Bearer " + (accessToken.isEmpty() ? "" : api.conceal(accessToken)));
    }
}
