package dev.querent.table;

import dev.querent.text.Spaces;
import java.util.List;

/** Matches the names of columns as people type them. */
public final class ColumnNames {
    private ColumnNames() {}

    /** The position of a name: the exact one, or else the first that differs in case, spaces or underscores; or -1. */
    public static int indexOf(List<String> names, String name) {
        int exact = names.indexOf(name);
        String wanted = fold(name);
        if (exact >= 0 || wanted.isEmpty()) {
            return exact;
        }
        for (int i = 0; i < names.size(); i++) {
            if (fold(names.get(i)).equals(wanted)) {
                return i;
            }
        }
        return -1;
    }

    private static String fold(String name) {
        var folded = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c != '_' && !Spaces.isSpace(c)) {
                folded.append(Character.toLowerCase(c));
            }
        }
        return folded.toString();
    }
}
