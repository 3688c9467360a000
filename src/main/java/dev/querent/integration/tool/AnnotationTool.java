package dev.querent.integration.tool;

import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An annotation platform that a study can be linked to. */
public interface AnnotationTool {
    ToolName name();

    /** The form of a project's id, which goes into URLs. */
    Pattern projectPattern();

    /** Makes no call yet. */
    RemoteProject open(String url, String project, String apiKey);

    /** Whether a webhook's request proves that its sender knows the secret. */
    boolean isAuthentic(Function<String, @Nullable String> header, String body, String secret);

    /** An event that does not concern answers is empty. */
    RemoteEvent event(JsonNode body);
}
