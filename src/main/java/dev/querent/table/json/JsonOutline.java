package dev.querent.table.json;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** What a JSON value of any size looks like from afar: its first members, a few levels deep, and totals of the rest. */
final class JsonOutline {
    private static final int DEPTH = 5;
    private static final int MAX_PARTS = 20_000;
    private static final int KEYS_KEPT = 200;
    private static final int KEYS_WITH_MEMBERS = 50;
    private static final int ELEMENTS_KEPT = 2;
    private static final int LONGEST_TEXT = 200;

    enum ValueType {
        OBJECT,
        ARRAY,
        TEXT,
        NUMBER,
        TRUTH,
        NULL
    }

    private final String key;
    private final ValueType type;
    private final List<JsonOutline> members = new ArrayList<>();
    private final Set<ValueType> memberTypes = EnumSet.noneOf(ValueType.class);
    private String text = "";
    private long size;
    private boolean countsFromZero = true;

    private JsonOutline(String key, ValueType type) {
        this.key = key;
        this.type = type;
    }

    /** Reads the value that starts at the current token, to its end. */
    static JsonOutline of(JsonParser parser) {
        return new Reader(parser).read("", DEPTH);
    }

    String key() {
        return key;
    }

    ValueType type() {
        return type;
    }

    /** A text's start. */
    String text() {
        return text;
    }

    long size() {
        return size;
    }

    /** The first few. */
    List<JsonOutline> members() {
        return members;
    }

    List<String> keys() {
        return members.stream().map(JsonOutline::key).toList();
    }

    @Nullable
    JsonOutline member(String name) {
        int index = keys().indexOf(name);
        return index < 0 ? null : members.get(index);
    }

    /** Of all members but null ones. */
    Set<ValueType> memberTypes() {
        return memberTypes;
    }

    boolean holdsOnly(ValueType memberType) {
        return memberTypes.equals(Set.of(memberType));
    }

    /** Whether an object's keys, or an array's values, are 0, 1, 2 and so on. */
    boolean countsFromZero() {
        return countsFromZero;
    }

    private static final class Reader {
        private final JsonParser parser;
        private int parts;

        Reader(JsonParser parser) {
            this.parser = parser;
        }

        JsonOutline read(String key, int depth) {
            var outline = new JsonOutline(shortened(key), type());
            if (outline.type == ValueType.TEXT) {
                outline.text = depth >= DEPTH - 2 ? shortened(parser.getString()) : "";
            } else if (depth == 0) {
                parser.skipChildren();
            } else if (parser.currentToken().isStructStart()) {
                readMembers(outline, depth);
            }
            return outline;
        }

        private void readMembers(JsonOutline outline, int depth) {
            boolean object = outline.type == ValueType.OBJECT;
            // The values of an array's first arrays may be the names of columns.
            int kept = object || depth < DEPTH ? KEYS_KEPT : ELEMENTS_KEPT;
            for (; JsonText.nextMember(parser); outline.size++) {
                String key = object ? parser.currentName() : "";
                ValueType type = type();
                if (type != ValueType.NULL) {
                    outline.memberTypes.add(type);
                }
                outline.countsFromZero = outline.countsFromZero
                        && Long.toString(outline.size)
                                .equals(object ? key : type == ValueType.NUMBER ? parser.getString() : "");
                boolean struct = parser.currentToken().isStructStart();
                boolean room = depth == DEPTH || parts < MAX_PARTS;
                if (room && outline.size < (struct && !object ? ELEMENTS_KEPT : kept)) {
                    parts++;
                    boolean deep = depth == DEPTH || outline.size < KEYS_WITH_MEMBERS;
                    outline.members.add(read(key, deep ? depth - 1 : 0));
                } else {
                    parser.skipChildren();
                }
            }
        }

        private static String shortened(String text) {
            return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) : text;
        }

        private ValueType type() {
            JsonToken token = parser.currentToken();
            return switch (token) {
                case START_OBJECT -> ValueType.OBJECT;
                case START_ARRAY -> ValueType.ARRAY;
                case VALUE_STRING -> ValueType.TEXT;
                case VALUE_NULL -> ValueType.NULL;
                default -> token.isNumeric() ? ValueType.NUMBER : ValueType.TRUTH;
            };
        }
    }
}
