package dev.querent.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.database.StoredJson;
import dev.querent.runtime.FailureLog;
import dev.querent.runtime.StartupRefusal;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationVersion;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;

/**
 * Fills an empty database from a backup at start-up. The data go into the schema that they came from, and the later
 * migrations then run over them, so a backup of any earlier release opens.
 */
@Component
class Restore implements FlywayMigrationStrategy {
    private static final Logger log = LoggerFactory.getLogger(Restore.class);
    private static final String USE_A_NEW_DATABASE =
            "Restore into a new data folder or database; or, to use this one as it is, unset QUERENT_RESTORE.";

    private final String file;

    Restore(@Value("${querent.restore:}") String file) {
        this.file = file;
    }

    @Override
    public void migrate(Flyway flyway) {
        if (!file.isBlank()) {
            try (var backup = new ZipFile(file)) {
                restore(backup, flyway);
            } catch (IOException | SQLException | JacksonException failure) {
                throw new StartupRefusal(
                        file + " could not be restored (" + FailureLog.brief(failure)
                                + "), and nothing of it was stored.",
                        "Check that it is a whole, undamaged backup, and that the database has room.");
            }
        }
        flyway.migrate();
    }

    private void restore(ZipFile backup, Flyway flyway) throws IOException, SQLException {
        Manifest manifest = manifest(backup);
        var version = MigrationVersion.fromVersion(manifest.schemaVersion());
        if (Stream.of(flyway.info().all()).noneMatch(migration -> version.equals(migration.getVersion()))) {
            throw new StartupRefusal(
                    file + " comes from a later release.", "Restore it with that release or a newer one.");
        }
        DataSource database = flyway.getConfiguration().getDataSource();
        MigrationInfo current = flyway.info().current();
        if (new Catalogue(JdbcClient.create(database)).holdsData()
                || (current != null && current.getVersion().compareTo(version) > 0)) {
            throw new StartupRefusal(
                    "The database is in use already, so " + file + " was not restored.", USE_A_NEW_DATABASE);
        }
        Flyway.configure()
                .configuration(flyway.getConfiguration())
                .target(version)
                .load()
                .migrate();
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            load(backup, manifest, connection);
            connection.commit();
        }
        log.info("Restored the backup of {}", manifest.createdAt());
    }

    private static Manifest manifest(ZipFile backup) throws IOException {
        ZipEntry entry = entry(backup, Manifest.FILE);
        try (var in = new CheckedInputStream(backup.getInputStream(entry), new CRC32())) {
            String json = new String(in.readAllBytes(), UTF_8);
            checkSum(entry, in);
            return StoredJson.read(json, Manifest.class);
        }
    }

    /** The first release also backed up what an operator had added to the schema. That stays in the file. */
    private static void load(ZipFile backup, Manifest manifest, Connection connection)
            throws IOException, SQLException {
        Catalogue catalogue = Catalogue.on(connection);
        catalogue.liftTimeouts();
        List<String> ours = catalogue.tables();
        for (Manifest.TableDump table : manifest.tables()) {
            if (ours.contains(table.name())) {
                List<String> added = new ArrayList<>(table.columns());
                added.removeAll(catalogue.columns(table.name()));
                alter(catalogue, table, "add column %s text", added);
                copy(backup, table, connection);
                alter(catalogue, table, "drop column %s", added);
                added.forEach(column -> warnLeftOut(table.name() + "." + column, table));
            } else {
                warnLeftOut(table.name(), table);
            }
        }
        for (String name : catalogue.sequences().keySet()) {
            Long last = manifest.sequences().get(name);
            if (last != null) {
                catalogue
                        .sql()
                        .sql("select setval(?::regclass, ?)")
                        .params(Catalogue.quote(name), last)
                        .query()
                        .listOfRows();
            }
        }
    }

    private static void warnLeftOut(String name, Manifest.TableDump table) {
        log.warn("{} is not Querent's, and was not restored; the backup has it in {}", name, table.file());
    }

    private static void alter(Catalogue catalogue, Manifest.TableDump table, String change, List<String> columns) {
        for (String column : columns) {
            catalogue
                    .sql()
                    .sql("alter table " + Catalogue.quote(table.name()) + " "
                            + change.replace("%s", Catalogue.quote(column)))
                    .update();
        }
    }

    private static void copy(ZipFile backup, Manifest.TableDump table, Connection connection)
            throws IOException, SQLException {
        ZipEntry entry = entry(backup, table.file());
        try (var in = new CheckedInputStream(backup.getInputStream(entry), new CRC32())) {
            long rows = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy " + table.target() + " from stdin", in);
            checkSum(entry, in);
            if (rows != table.rows()) {
                throw new ZipException(table.file() + " has the wrong number of rows");
            }
        }
    }

    /** ZipFile itself never does. */
    private static void checkSum(ZipEntry entry, CheckedInputStream readToItsEnd) throws ZipException {
        if (readToItsEnd.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName() + " is damaged");
        }
    }

    private static ZipEntry entry(ZipFile backup, String name) throws IOException {
        ZipEntry entry = backup.getEntry(name);
        if (entry == null) {
            throw new java.io.FileNotFoundException(name);
        }
        return entry;
    }
}
