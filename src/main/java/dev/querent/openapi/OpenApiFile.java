package dev.querent.openapi;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.info.License;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** The last touch to the file as a whole. It comes out the same on every machine, so that it can be checked in. */
@Component
class OpenApiFile implements OpenApiCustomizer {
    static final String BEARER = "bearer";

    private static final String DESCRIPTION = """
            Chooses which items to label, and turns few labels into estimates with honest intervals.

            Within `/api/v1` this file only grows: answers may gain fields, and enums may gain values. \
            A number that is undefined is `null`, with a warning that says why.""";

    private final RecordIndex records;

    OpenApiFile(RecordIndex records) {
        this.records = records;
    }

    @Override
    public void customise(OpenAPI api) {
        api.info(new Info()
                        .title("Querent")
                        .version("1")
                        .description(DESCRIPTION)
                        .license(new License().name("Apache-2.0").identifier("Apache-2.0")))
                .servers(List.of(new Server().url("/")))
                .security(List.of(new SecurityRequirement().addList(BEARER)));
        var paths = new Paths();
        new TreeMap<>(api.getPaths()).forEach(paths::addPathItem);
        api.setPaths(paths);
        completeSchemas(api);
        addHandwritten(api.getComponents());
        api.getComponents()
                .addSecuritySchemes(
                        BEARER,
                        new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"))
                .addResponses(
                        Conventions.PROBLEM,
                        Conventions.later(
                                "400 unreadable, 401 no token, 403 wrong role, 404 not found, 409 conflict, 413 past a limit, "
                                        + "422 readable but wrong, 429 too often, 503 the database is away",
                                MediaType.APPLICATION_PROBLEM_JSON_VALUE,
                                Conventions.PROBLEM))
                .setSchemas(new TreeMap<>(api.getComponents().getSchemas()));
    }

    private void completeSchemas(OpenAPI api) {
        List<Operation> operations = api.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .toList();
        var sent = new HashSet<String>();
        var answered = new HashSet<String>();
        for (Operation operation : operations) {
            if (operation.getRequestBody() != null) {
                collect(api, operation.getRequestBody().getContent(), sent);
            }
            operation.getResponses().values().forEach(response -> collect(api, response.getContent(), answered));
            if (operation.getParameters() != null) {
                operation.getParameters().forEach(parameter -> SchemaRules.spellEnums(parameter.getSchema(), false));
            }
        }
        api.getComponents().getSchemas().forEach((name, schema) -> {
            SchemaRules.spellEnums(schema, answered.contains(name));
            records.recordOf(name)
                    .ifPresent(record -> SchemaRules.declareNullness(schema, record, sent.contains(name)));
        });
        // An export's answer comes from another route at the same path.
        requireNonNull(api.getComponents().getSchemas().get("LabelsResult"))
                .addProperty(
                        "ignored",
                        SchemaRules.ofType("integer")
                                .description(
                                        "For an export: its drafts, models' predictions, and empty or replaced answers."));
    }

    private static void collect(OpenAPI api, @Nullable Content content, Set<String> names) {
        if (content != null) {
            content.values().forEach(type -> collect(api, type.getSchema(), names));
        }
    }

    private static void collect(OpenAPI api, @Nullable Schema<?> schema, Set<String> names) {
        for (Schema<?> part : SchemaRules.parts(schema).toList()) {
            if (part.get$ref() != null && names.add(SchemaRules.nameOf(part.get$ref()))) {
                collect(api, api.getComponents().getSchemas().get(SchemaRules.nameOf(part.get$ref())), names);
            }
        }
    }

    /** Schemas that no route's signature names, and whole examples. */
    private static void addHandwritten(Components components) {
        try (InputStream in = new ClassPathResource("openapi/components.json").getInputStream()) {
            Components written = Json31.mapper().readValue(in, Components.class);
            written.getSchemas().forEach(components::addSchemas);
            written.getExamples().forEach((name, example) -> {
                Schema<?> schema = requireNonNull(components.getSchemas().get(name));
                schema.setExample(example.getValue());
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
