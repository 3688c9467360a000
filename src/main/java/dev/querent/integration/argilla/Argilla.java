package dev.querent.integration.argilla;

import dev.querent.integration.tool.AnnotationTool;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteEvent;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.ToolApi;
import dev.querent.integration.tool.ToolName;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.outgoing.Signatures;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Argilla, whose webhooks are signed, and fire for all of a server's datasets. */
@Component
class Argilla implements AnnotationTool {
    private static final Pattern DATASET = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    private final OutgoingCalls calls;

    Argilla(OutgoingCalls calls) {
        this.calls = calls;
    }

    @Override
    public ToolName name() {
        return ToolName.ARGILLA;
    }

    @Override
    public Pattern projectPattern() {
        return DATASET;
    }

    @Override
    public RemoteProject open(String url, String project, String apiKey) {
        return new ArgillaDataset(new ToolApi(calls, "Argilla", url + "/api/v1"), project, apiKey);
    }

    @Override
    public boolean isAuthentic(Function<String, @Nullable String> header, String body, String secret) {
        return Signatures.verify(secret, header, body);
    }

    @Override
    public RemoteEvent event(JsonNode body) {
        JsonNode response = body.path("data");
        JsonNode record = response.path("record");
        String dataset = Json.text(record.path("dataset").path("id"));
        return switch (Json.text(body.path("type"))) {
            case "response.created", "response.updated" ->
                new RemoteEvent(dataset, List.of(ArgillaResponses.read(response, record)), List.of());
            case "response.deleted" -> new RemoteEvent(dataset, List.of(), List.of(Json.name(response.path("id"))));
            default -> new RemoteEvent(dataset, List.of(), List.of());
        };
    }
}
