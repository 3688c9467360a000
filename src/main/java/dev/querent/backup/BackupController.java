package dev.querent.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.database.StoredJson;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Operations")
@RestController
class BackupController {
    private final DataSource database;
    private final Clock clock;

    BackupController(DataSource database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Operation(
            summary = "All that the service stores, as it was at one moment",
            description = "Start the service with `QUERENT_RESTORE` to restore it.")
    @ApiResponse(
            responseCode = "200",
            description = "The backup",
            content = @Content(mediaType = Responses.ZIP, schema = @Schema(type = "string", format = "binary")))
    @GetMapping("/api/v1/backup")
    void getBackup(HttpServletResponse response) throws IOException, SQLException {
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            // Not closed on a failure: that would end a part of a backup as if it were whole.
            var zip = new ZipOutputStream(Responses.download(response, Responses.ZIP, "querent-backup.zip"));
            zip.setLevel(Deflater.BEST_SPEED);
            write(connection, zip);
            zip.finish();
            connection.rollback();
        }
    }

    private void write(Connection connection, ZipOutputStream zip) throws IOException, SQLException {
        Catalogue catalogue = Catalogue.on(connection);
        catalogue.liftTimeouts();
        var tables = new ArrayList<Manifest.TableDump>();
        for (String name : catalogue.tables()) {
            var table = new Manifest.TableDump(name, catalogue.columns(name), 0);
            zip.putNextEntry(new ZipEntry(table.file()));
            var buffered = new BufferedOutputStream(zip, 1 << 16);
            long rows = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("copy " + table.target() + " to stdout", buffered);
            buffered.flush();
            tables.add(new Manifest.TableDump(name, table.columns(), rows));
        }
        zip.putNextEntry(new ZipEntry(Manifest.FILE));
        Map<String, Long> sequences = catalogue.sequences();
        sequences.values().removeIf(last -> last == 0);
        zip.write(StoredJson.write(new Manifest(catalogue.schemaVersion(), clock.instant(), tables, sequences))
                .getBytes(UTF_8));
    }
}
