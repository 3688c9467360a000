package dev.querent.backup;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a backup holds. Beside it, each table is a file in the text format of PostgreSQL's COPY, which every major version
 * reads.
 *
 * @param schemaVersion the last migration that the database had
 * @param tables each after those that it refers to
 * @param sequences the last value that each gave
 */
record Manifest(String schemaVersion, Instant createdAt, List<TableDump> tables, Map<String, Long> sequences) {
    static final String FILE = "manifest.json";

    record TableDump(String name, List<String> columns, long rows) {
        String file() {
            return name + ".tsv";
        }

        /** The table and its columns, as COPY takes them. */
        String target() {
            return Catalogue.quote(name)
                    + columns.stream().map(Catalogue::quote).collect(Collectors.joining(", ", " (", ")"));
        }
    }
}
