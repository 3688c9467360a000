package dev.querent.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.access.SelfAuthenticated;
import dev.querent.integration.exports.ExportFormat;
import dev.querent.text.EnumWords;
import dev.querent.web.MayPrepare;
import dev.querent.web.RequestedWait;
import dev.querent.web.Responses;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.method.HandlerMethod;

/** Adds to each operation what filters and helpers do for it, unseen by its signature. */
@Component
class Conventions implements OperationCustomizer {
    static final String PROBLEM = "Problem";
    static final String PREPARING = "Preparing";

    private static final Set<String> CONDITIONAL =
            Set.of("getStatus", "getEstimate", "getPlan", "getTrajectory", "getTrend");
    private static final Set<String> SHEETS = Set.of("claimQueries", "getSample", "getRanking");
    private static final Set<String> TAKE_FILES =
            Set.of("uploadItems", "addBatch", "splitIntoBatches", "postLabels", "postCorrections", "postOverrules");
    private static final Set<String> TAKE_EXPORTS = Set.of("postLabels", "postCorrections");
    private static final Set<String> SHOW_SECRETS = Set.of("createToken", "createWebhook");

    @Override
    public Operation customize(Operation operation, HandlerMethod route) {
        String id = route.getMethod().getName();
        describeAccess(operation, route);
        if (route.hasMethodAnnotation(PostMapping.class)
                && !route.hasMethodAnnotation(SelfAuthenticated.class)
                && !SHOW_SECRETS.contains(id)) {
            add(
                    operation,
                    "header",
                    "Idempotency-Key",
                    "A repeat with the same key gets the first answer, and changes nothing.");
        }
        if (CONDITIONAL.contains(id)) {
            add(operation, "header", HttpHeaders.IF_NONE_MATCH, "The `ETag` of an earlier answer.");
            requireNonNull(operation.getResponses().get("200"))
                    .addHeaderObject(HttpHeaders.ETAG, new Header().schema(SchemaRules.ofType("string")));
            operation.getResponses().addApiResponse("304", new ApiResponse().description("Nothing has changed"));
        }
        if (route.hasMethodAnnotation(MayPrepare.class)) {
            operation.addParametersItem(new Parameter()
                    .in("query")
                    .name(RequestedWait.PARAMETER)
                    .description("How long to wait before a 202; " + RequestedWait.USUAL_SECONDS + " by default.")
                    .schema(SchemaRules.ofType("integer")
                            .minimum(BigDecimal.ZERO)
                            .maximum(BigDecimal.valueOf(RequestedWait.MAX_SECONDS))));
            operation
                    .getResponses()
                    .addApiResponse(
                            "202", later("Work on the whole pool has begun; ask again", "application/json", PREPARING));
        }
        if (SHEETS.contains(id)) {
            requireNonNull(operation.getResponses().get("200"))
                    .getContent()
                    .addMediaType(Responses.CSV, new MediaType().schema(SchemaRules.ofType("string")));
        }
        if (TAKE_FILES.contains(id)) {
            declareFiles(operation.getRequestBody().getContent());
        }
        if (TAKE_EXPORTS.contains(id)) {
            add(operation, "query", "format", "The body is this platform's export. Only for an admin.")
                    .setEnum(Stream.of(ExportFormat.values())
                            .<Object>map(EnumWords::of)
                            .toList());
            add(operation, "query", "field", "In an export with several questions, the one that holds the label.");
        }
        for (String status : List.of("4XX", "5XX")) {
            operation.getResponses().addApiResponse(status, new ApiResponse().$ref(PROBLEM));
        }
        return operation;
    }

    /** Generators use the first media type, and not all of them can send a file as the bare body. */
    private static void declareFiles(Content content) {
        MediaType csv =
                requireNonNullElse(content.remove(Responses.CSV), new MediaType().schema(SchemaRules.ofType("string")));
        Schema<?> file = SchemaRules.ofType("string").format("binary");
        if (content.isEmpty()) {
            content.addMediaType(
                    "multipart/form-data",
                    new MediaType()
                            .schema(SchemaRules.ofType("object")
                                    .addProperty("file", file)
                                    .addRequiredItem("file")));
        }
        content.addMediaType(Responses.CSV, csv).addMediaType("application/octet-stream", new MediaType().schema(file));
    }

    private static void describeAccess(Operation operation, HandlerMethod route) {
        if (route.hasMethodAnnotation(SelfAuthenticated.class)) {
            operation.setSecurity(
                    List.of(new SecurityRequirement(), new SecurityRequirement().addList(OpenApiFile.BEARER)));
            return;
        }
        Permit permit = route.getMethodAnnotation(Permit.class);
        String roles = Stream.concat(
                        Stream.of(Role.ADMIN),
                        permit == null
                                ? Stream.empty()
                                : Stream.concat(Stream.of(permit.value()), Stream.of(Role.EDITOR))
                                        .distinct())
                .map(EnumWords::of)
                .collect(Collectors.joining(", ", "Roles: ", "."));
        operation.setDescription(
                operation.getDescription() == null ? roles : operation.getDescription() + "\n\n" + roles);
    }

    private static Schema<Object> add(Operation operation, String in, String name, String description) {
        Schema<Object> schema = SchemaRules.ofType("string");
        operation.addParametersItem(
                new Parameter().in(in).name(name).description(description).schema(schema));
        return schema;
    }

    static ApiResponse later(String description, String mediaType, String schema) {
        return new ApiResponse()
                .description(description)
                .addHeaderObject(
                        HttpHeaders.RETRY_AFTER,
                        new Header()
                                .description("Seconds to wait, where waiting helps.")
                                .schema(SchemaRules.ofType("integer")))
                .content(new Content().addMediaType(mediaType, new MediaType().schema(SchemaRules.reference(schema))));
    }
}
