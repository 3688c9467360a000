package dev.querent.table;

import dev.querent.text.Spaces;
import dev.querent.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Matches the names of columns as people type them. */
public final class ColumnNames {
    /** What pandas calls a column with no name, folded. */
    private static final Pattern UNNAMED = Pattern.compile("unnamed:(\\d{1,5})");

    private static final int MAX_TYPOS = 2;
    private static final int LETTERS_FOR_A_TYPO = 4;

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
        int unnamed = unnamedPosition(name);
        return unnamed < 0 ? -1 : names.indexOf(ofPosition(unnamed));
    }

    /** The name that was probably meant: one with a typo or two, or the same inside an object, or an object's field. */
    public static Optional<String> nearMiss(List<String> names, String name) {
        String wanted = fold(name);
        int allowed = Math.min(MAX_TYPOS, wanted.length() / LETTERS_FOR_A_TYPO);
        return names.stream()
                .filter(other -> Math.abs(fold(other).length() - wanted.length()) <= allowed)
                .filter(other -> Spelling.edits(wanted, fold(other)) <= allowed)
                .min(Comparator.comparingInt(other -> Spelling.edits(wanted, fold(other))))
                .or(() -> names.stream()
                        .filter(other -> fold(other).endsWith("." + wanted)
                                || fold(other).startsWith(wanted + "."))
                        .findFirst());
    }

    /** Says that a file lacks a column, and what it has. */
    static String absent(List<String> names, String name) {
        List<String> named = names.stream().filter(other -> !other.isEmpty()).toList();
        return "the file has no column '" + Cells.abbreviate(name) + "'."
                + nearMiss(named, name)
                        .map(meant -> " Did you mean '" + Cells.abbreviate(meant) + "'?")
                        .orElse(" It has " + Cells.list(named) + ".");
    }

    /** The name of a column that has none; the first is at 0. */
    public static String ofPosition(int position) {
        return "column" + (position + 1);
    }

    /** With a name for each column that has none. */
    public static List<String> completed(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i).isEmpty() ? ofPosition(i) : names.get(i))
                .toList();
    }

    /** The position that a name such as {@code Unnamed: 0} stands for, or -1. */
    static int unnamedPosition(String name) {
        Matcher unnamed = UNNAMED.matcher(fold(name));
        return unnamed.matches() ? Integer.parseInt(unnamed.group(1)) : -1;
    }

    /** The same for all the ways to write one name. */
    static String key(String name) {
        int unnamed = name.indexOf(':') < 0 ? -1 : unnamedPosition(name);
        return unnamed < 0 ? fold(name) : ofPosition(unnamed);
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
