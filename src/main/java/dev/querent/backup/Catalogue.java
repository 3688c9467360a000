package dev.querent.backup;

import java.sql.Connection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The service's tables, as the database lists them, so that a new migration needs no change to backups. */
record Catalogue(JdbcClient sql) {
    /** Caches, one-time codes, and what Flyway writes by itself. */
    private static final Set<String> NOT_KEPT =
            Set.of("derived", "packed_column", "sign_in_code", "flyway_schema_history");

    static Catalogue on(Connection connection) {
        return new Catalogue(JdbcClient.create(
                new org.springframework.jdbc.datasource.SingleConnectionDataSource(connection, true)));
    }

    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** Each after those that it refers to. */
    List<String> tables() {
        var ordered = new LinkedHashSet<String>();
        names("select tablename from pg_tables where schemaname = current_schema() order by 1")
                .forEach(table -> addAfterParents(table, ordered));
        ordered.removeAll(NOT_KEPT);
        return List.copyOf(ordered);
    }

    List<String> columns(String table) {
        return names(
                "select attname from pg_attribute where attrelid = ?::regclass and attnum > 0 and not attisdropped and attgenerated = '' order by attnum",
                quote(table));
    }

    Map<String, Long> sequences() {
        var values = new TreeMap<String, Long>();
        sql.sql(
                        "select sequencename, last_value from pg_sequences where schemaname = current_schema() and last_value is not null")
                .query(row -> {
                    values.put(row.getString(1), row.getLong(2));
                });
        return values;
    }

    String schemaVersion() {
        return names(
                        "select version from flyway_schema_history where version is not null order by installed_rank desc limit 1")
                .get(0);
    }

    boolean holdsData() {
        return tables().stream()
                .anyMatch(table -> sql.sql("select exists (select from " + quote(table) + ")")
                        .query(Boolean.class)
                        .single());
    }

    private void addAfterParents(String table, Set<String> ordered) {
        if (!ordered.contains(table)) {
            names("""
                    select relname from pg_constraint join pg_class parent on parent.oid = confrelid
                    where conrelid = ?::regclass and confrelid <> conrelid""", quote(table)).forEach(parent -> addAfterParents(parent, ordered));
            ordered.add(table);
        }
    }

    private List<String> names(String query, Object... parameters) {
        return sql.sql(query)
                .params(parameters)
                .query((row, n) -> row.getString(1))
                .list();
    }
}
