package dev.querent.integration;

import dev.querent.access.SelfAuthenticated;
import dev.querent.integration.tool.ToolName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Platforms")
@RestController
@RequestMapping("/api/v1/studies/{study}/integrations")
class EventController {
    private static final String FIELD = "The question that holds the label, if the study's link does not name it.";

    private final ToolEvents events;

    EventController(ToolEvents events) {
        this.events = events;
    }

    @Operation(
            summary = "Label Studio's webhook",
            description = "Its bearer token is the link's webhook secret, or a token that may answer in this study.",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                                            schema = @Schema(type = "object"))))
    @PostMapping("/label-studio/events")
    @SelfAuthenticated
    EventResult postLabelStudioEvent(
            @PathVariable String study,
            @Parameter(description = FIELD) @RequestParam(required = false) @Nullable String field,
            HttpServletRequest request) {
        return events.take(study, ToolName.LABEL_STUDIO, field, request);
    }

    @Operation(
            summary = "Argilla's webhook",
            description =
                    "It is signed with the link's webhook secret, or carries a token that may answer in this study.",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                                            schema = @Schema(type = "object"))))
    @PostMapping("/argilla/events")
    @SelfAuthenticated
    EventResult postArgillaEvent(
            @PathVariable String study,
            @Parameter(description = FIELD) @RequestParam(required = false) @Nullable String field,
            HttpServletRequest request) {
        return events.take(study, ToolName.ARGILLA, field, request);
    }
}
