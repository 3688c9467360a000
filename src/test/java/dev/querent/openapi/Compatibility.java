package dev.querent.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.querent.support.Api;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Finds what would break a client of an earlier OpenAPI file. All that it promised must stay, and nothing new may be demanded. */
final class Compatibility {
    private static final Set<String> PROSE = Set.of("description", "summary", "example", "examples", "info");
    private static final Set<String> DEMANDS =
            Set.of("type", "enum", "minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern");

    private final List<String> breaks = new ArrayList<>();
    private final Set<String> sent = new HashSet<>();

    private Compatibility() {}

    static List<String> breaks(JsonNode released, JsonNode current) {
        var check = new Compatibility();
        released.get("paths").findValues("requestBody").forEach(body -> check.collectSent(body, released));
        check.compare(released, current, "");
        return check.breaks;
    }

    private void collectSent(JsonNode node, JsonNode api) {
        for (String reference : node.findValuesAsString("$ref")) {
            if (sent.add(reference.substring(1))) {
                collectSent(api.at(reference.substring(1)), api);
            }
        }
    }

    private void compare(JsonNode old, JsonNode now, String path) {
        if (!old.isObject() || !now.isObject()) {
            require(old.equals(now), path + (now.isMissingNode() ? " is gone" : " has changed"));
            return;
        }
        boolean fields = path.endsWith("/properties");
        var keys = new TreeSet<>(old.propertyNames());
        now.propertyNames().stream()
                .filter(key -> !fields && (DEMANDS.contains(key) || key.equals("required")))
                .forEach(keys::add);
        for (String key : keys) {
            if (fields) {
                compare(old.get(key), now.path(key), path + "/" + key);
            } else if (!PROSE.contains(key)) {
                compareKeyword(key, old, now, path);
            }
        }
    }

    private void compareKeyword(String key, JsonNode old, JsonNode now, String path) {
        switch (key) {
            case "enum", "tags" ->
                require(
                        old.has(key)
                                && now.path(key)
                                        .values()
                                        .containsAll(old.get(key).values()),
                        path + " has lost a value");
            case "minimum" ->
                require(
                        old.path(key).equals(now.path(key))
                                || (sent.stream().anyMatch(schema -> path.startsWith(schema + "/"))
                                        && old.has(key)
                                        && now.has(key)
                                        && now.get(key).asDouble()
                                                < old.get(key).asDouble()),
                        path + " has another minimum");
            case "parameters" -> compareParameters(old.get(key), now.path(key), path);
            case "required" -> compareRequired(old.path(key), now.path(key), path);
            default -> compare(old.path(key), now.path(key), path + "/" + key);
        }
    }

    private void compareParameters(JsonNode old, JsonNode now, String path) {
        Map<String, JsonNode> added = now.valueStream()
                .collect(Collectors.toMap(parameter -> parameter.get("name").asString(), parameter -> parameter));
        for (JsonNode parameter : old) {
            String name = parameter.get("name").asString();
            compare(parameter, requireNonNullElse(added.remove(name), Api.JSON.missingNode()), path + "?" + name);
        }
        added.forEach((name, parameter) ->
                require(!parameter.path("required").asBoolean(false), path + " demands the new " + name));
    }

    private void compareRequired(JsonNode old, JsonNode now, String path) {
        if (old.isBoolean() || now.isBoolean()) {
            require(old.asBoolean(false) || !now.asBoolean(false), path + " has become required");
        } else if (sent.contains(path)) {
            require(old.values().containsAll(now.values()), path + " demands more fields");
        } else {
            require(now.values().containsAll(old.values()), path + " promises fewer fields");
        }
    }

    private void require(boolean kept, String otherwise) {
        if (!kept) {
            breaks.add(otherwise);
        }
    }
}
