package dev.querent.table.numbers;

import dev.querent.table.UploadWarning;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Notices a column of a few numbers such as 3.1 and 3.10, which are one number but were probably meant as two names. */
final class VersionNumbers {
    /** With more different values, they are measurements. */
    private static final int MOST = 50;

    private final Set<String> seen = new HashSet<>();

    void found(String cell) {
        if (seen.size() <= MOST) {
            seen.add(cell);
        }
    }

    Optional<UploadWarning> warning(String column) {
        return seen.stream()
                .filter(cell -> seen.size() <= MOST && cell.matches("\\d+\\.[1-9]") && seen.contains(cell + "0"))
                .sorted()
                .findFirst()
                .map(cell -> new UploadWarning(
                        "numbers_merged",
                        "In '%s', %s and %2$s0 are read as the same number. If they are two names, put a letter before each."
                                .formatted(column, cell)));
    }
}
