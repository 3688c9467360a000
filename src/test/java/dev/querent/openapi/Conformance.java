package dev.querent.openapi;

import dev.querent.integration.tool.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Checks JSON against a schema of the OpenAPI file. Unlike JSON Schema, it also minds a field that is not declared. */
record Conformance(JsonNode api) {
    List<String> faults(JsonNode value, JsonNode schema, String path) {
        if (schema.has("$ref")) {
            return faults(value, api.at(schema.get("$ref").asString().substring(1)), path);
        } else if (schema.has("anyOf")) {
            return schema.get("anyOf")
                    .valueStream()
                    .map(option -> faults(value, option, path))
                    .min(Comparator.comparingInt(List::size))
                    .orElseThrow();
        } else if (schema.has("type")
                && Json.each(schema.get("type")).stream().noneMatch(type -> is(value, type.asString()))) {
            return List.of(path + " is " + value + ", not " + schema.get("type"));
        } else if (schema.has("enum") && !schema.get("enum").values().contains(value)) {
            return List.of(path + " is " + value + ", not one of " + schema.get("enum"));
        }
        var faults = new ArrayList<String>();
        if (value.isArray()) {
            value.forEach(element -> faults.addAll(faults(element, schema.path("items"), path + "[]")));
        } else if (value.isObject() && schema.has("properties")) {
            schema.path("required")
                    .valueStream()
                    .filter(name -> !value.has(name.asString()))
                    .forEach(name -> faults.add(path + " lacks " + name));
            value.forEachEntry((name, field) -> faults.addAll(
                    schema.get("properties").has(name)
                            ? faults(field, schema.get("properties").get(name), path + "." + name)
                            : List.of(path + "." + name + " is not declared")));
        }
        return faults.stream().distinct().toList();
    }

    private static boolean is(JsonNode value, String type) {
        return switch (type) {
            case "integer" -> value.isIntegralNumber();
            default -> value.getNodeType().name().equalsIgnoreCase(type);
        };
    }
}
