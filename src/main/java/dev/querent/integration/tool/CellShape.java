package dev.querent.integration.tool;

import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** What a platform's field takes. A cell that holds JSON of that shape is sent as such; any other is wrapped. */
public enum CellShape {
    TEXT,
    OBJECT,
    LIST,
    /** A list, or else a text such as its address. */
    LIST_OR_TEXT,
    CHAT;

    public Object of(String field, String cell) {
        if (this == TEXT) {
            return cell;
        }
        JsonNode json = Json.parse(cell);
        if (this == OBJECT ? json.isObject() : json.isArray()) {
            return json;
        }
        return switch (this) {
            case OBJECT -> Map.of(field, cell);
            case LIST -> cell.isEmpty() ? List.of() : List.of(cell);
            case CHAT -> cell.isEmpty() ? List.of() : List.of(Map.of("role", "user", "content", cell));
            case TEXT, LIST_OR_TEXT -> cell;
        };
    }
}
