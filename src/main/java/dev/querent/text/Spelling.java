package dev.querent.text;

import java.util.stream.IntStream;

/** How far a mistyped name is from another. */
public final class Spelling {
    private Spelling() {}

    /** The Levenshtein distance, whatever the case. */
    public static int edits(String given, String known) {
        int[] row = IntStream.rangeClosed(0, known.length()).toArray();
        for (int i = 0; i < given.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (given.regionMatches(true, i, known, j - 1, 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[known.length()];
    }
}
