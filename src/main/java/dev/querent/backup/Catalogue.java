package dev.querent.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The service's tables: those in the database that a migration creates. So a new migration needs no change to backups,
 * and an operator's own tables are left alone.
 */
record Catalogue(JdbcClient sql) {
    /** Caches, one-time codes, and what Flyway writes by itself. */
    static final Set<String> NOT_KEPT = Set.of(
            "derived", "packed_column", "packed_text", "joined_estimate", "sign_in_code", "flyway_schema_history");

    private static final Set<String> OURS = createdByMigrations();

    private static Set<String> createdByMigrations() {
        Pattern creation = Pattern.compile("(?i)(?:create table(?: if not exists)?|alter table \\w+ rename to) (\\w+)");
        var tables = new HashSet<String>();
        try {
            for (Resource migration :
                    new PathMatchingResourcePatternResolver().getResources("classpath*:db/migration/*.sql")) {
                creation.matcher(migration.getContentAsString(UTF_8))
                        .results()
                        .forEach(found -> tables.add(found.group(1)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tables;
    }

    static Catalogue on(Connection connection) {
        return new Catalogue(JdbcClient.create(
                new org.springframework.jdbc.datasource.SingleConnectionDataSource(connection, true)));
    }

    /** For the rest of the transaction: an operator's limits are meant for requests, and a dump of a table is long. */
    void liftTimeouts() {
        sql.sql("set local statement_timeout = 0").update();
        sql.sql("set local idle_in_transaction_session_timeout = 0").update();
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

    /** The sequences of these tables, each with the last value that it gave, or 0. */
    Map<String, Long> sequences() {
        var values = new TreeMap<String, Long>();
        sql.sql("""
                select sequence.relname, coalesce(pg_sequence_last_value(sequence.oid), 0)
                from pg_class owner join pg_depend on refobjid = owner.oid and classid = 'pg_class'::regclass
                    join pg_class sequence on sequence.oid = objid and sequence.relkind = 'S'
                where owner.relnamespace = to_regnamespace(quote_ident(current_schema())) and owner.relname = any (?::text[])""").param(tables().toArray(String[]::new)).query(row -> {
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
        if (OURS.contains(table) && !ordered.contains(table)) {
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
