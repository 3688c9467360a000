package dev.querent.integration.labelstudio;

import static java.util.Objects.requireNonNullElse;

import dev.querent.integration.tool.AnnotationTool;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.RemoteEvent;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.ToolApi;
import dev.querent.integration.tool.ToolName;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.runtime.Secrets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Label Studio, whose webhook proves itself by a header that we choose. */
@Component
class LabelStudio implements AnnotationTool {
    private static final Pattern PROJECT = Pattern.compile("[1-9]\\d{0,17}");

    private final OutgoingCalls calls;

    LabelStudio(OutgoingCalls calls) {
        this.calls = calls;
    }

    @Override
    public ToolName name() {
        return ToolName.LABEL_STUDIO;
    }

    @Override
    public Pattern projectPattern() {
        return PROJECT;
    }

    @Override
    public RemoteProject open(String url, String project, String apiKey) {
        return new LabelStudioProject(new Session(new ToolApi(calls, "Label Studio", url), apiKey), project);
    }

    @Override
    public boolean isAuthentic(Function<String, @Nullable String> header, String body, String secret) {
        String given = requireNonNullElse(header.apply(HttpHeaders.AUTHORIZATION), "");
        return MessageDigest.isEqual(Secrets.digest(given), Secrets.digest("Bearer " + secret));
    }

    @Override
    public RemoteEvent event(JsonNode body) {
        String action = Json.text(body.path("action"));
        String project = Json.text(body.path("project").path("id"));
        return switch (action) {
            case "ANNOTATION_CREATED", "ANNOTATION_UPDATED" ->
                new RemoteEvent(project, answers(body, false), List.of());
            case "ANNOTATIONS_CREATED" -> new RemoteEvent(project, answers(body, true), List.of());
            case "ANNOTATIONS_DELETED" ->
                new RemoteEvent(
                        project,
                        List.of(),
                        Json.each(body.path("annotations")).stream()
                                .map(annotation -> Json.name(annotation.path("id")))
                                .toList());
            default -> new RemoteEvent(project, List.of(), List.of());
        };
    }

    private static List<RemoteAnswer> answers(JsonNode body, boolean inBulk) {
        var tasks = new HashMap<String, JsonNode>();
        Json.each(body.path("task")).forEach(task -> tasks.put(Json.text(task.path("id")), task));
        return Json.each(body.path("annotation")).stream()
                .map(annotation -> Annotations.read(
                        annotation, tasks.getOrDefault(Json.text(annotation.path("task")), body.path("task")), inBulk))
                .toList();
    }
}
