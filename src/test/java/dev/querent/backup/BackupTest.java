package dev.querent.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.database.StoredJson;
import dev.querent.runtime.StartupRefusal;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

class BackupTest {
    private static final Api API = TestService.shared().admin();

    private static void restoreInto(TestDatabase database, Path file) {
        new Restore(file.toString())
                .migrate(org.flywaydb.core.Flyway.configure()
                        .dataSource(database.dataSource())
                        .baselineOnMigrate(true)
                        .baselineVersion("0")
                        .load());
    }

    private static Path backUp(Api admin, Path folder) throws IOException {
        return Files.write(folder.resolve("backup.zip"), admin.get("/backup").bytes());
    }

    /** Damage that only a checksum shows. It is done uncompressed, as a flipped bit may inflate to the same bytes. */
    private static byte[] withNextDigitChanged(Path backup, String place) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var original = new ZipFile(backup.toFile());
                var copy = new ZipOutputStream(out)) {
            for (ZipEntry entry : original.stream().toList()) {
                entry.setMethod(ZipEntry.STORED);
                entry.setCompressedSize(entry.getSize());
                copy.putNextEntry(entry);
                original.getInputStream(original.getEntry(entry.getName())).transferTo(copy);
            }
        }
        byte[] bytes = out.toByteArray();
        Matcher digit = Pattern.compile(Pattern.quote(place) + "\\D*(\\d)").matcher(new String(bytes, ISO_8859_1));
        assertThat(digit.find()).as(place).isTrue();
        bytes[digit.start(1)] = (byte) (digit.group(1).equals("1") ? '2' : '1');
        return bytes;
    }

    @Test
    void aRestoredServiceGivesTheSameEstimatesAndTheSameNextQueries(@TempDir Path folder) throws IOException {
        try (var first = new TestService(TestDatabase.create())) {
            SimulatedPool pool = SimulatedPool.upload(first.admin(), 1000, 10);
            RemoteStudy study =
                    pool.study(first.admin(), 150, "'policy': {'featureColumns': ['x'], 'rounds': [0.3, 0.6, 1]}");
            RemoteStudy annotator = study.as("annotator", "a");
            annotator.answer(annotator.claim(45), pool.truth());
            annotator.answer(annotator.claim(10), pool.truth());
            RemoteStudy deleted = pool.study(first.admin(), 5, "");
            deleted.labelAll(pool.truth(), 5);
            first.admin().delete(deleted.path());
            Path file = backUp(first.admin(), folder);

            try (var second = new TestService(TestDatabase.create(), "--querent.restore=" + file)) {
                String entry =
                        second.admin().get("/trash").ok().at("/items/0/entry").asString();
                second.admin().post("/trash/" + entry + "/restore", "{}").ok();
                assertThat(deleted.via(second.admin()).counts()).containsExactly(5, 0, 0);

                RemoteStudy restored = study.via(second.admin());
                assertThat(restored.estimate("")).isEqualTo(study.estimate(""));
                assertThat(annotator
                                .via(second.admin().as(annotator.api().token()))
                                .labelAll(pool.truth(), 50))
                        .hasSize(95)
                        .isEqualTo(annotator.labelAll(pool.truth(), 50));
                assertThat(restored.estimate("")).isEqualTo(study.estimate(""));
                assertThat(pool.study(second.admin(), 5, "").claim(5))
                        .as("new keys follow the restored ones")
                        .hasSize(5);
            }
        }
    }

    @Test
    void aDamagedBackupStoresNothingAndADatabaseInUseIsLeftAlone(@TempDir Path folder) throws IOException {
        SimulatedPool.upload(API, 3000, 11).study(API, 5, "").claim(1);
        SimulatedPool.upload(API, "id,x\nto-be-damaged,7\n");
        Path whole = backUp(API, folder);
        byte[] bytes = Files.readAllBytes(whole);
        TestDatabase database = TestDatabase.create();

        Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length - 100));
        assertThatThrownBy(() -> restoreInto(database, cut)).isInstanceOf(StartupRefusal.class);
        for (String place : List.of("\tto-be-damaged\t{", "\"pool_pool_key_seq\":")) {
            Path changed = Files.write(folder.resolve("changed.zip"), withNextDigitChanged(whole, place));
            assertThatThrownBy(() -> restoreInto(database, changed), "damage after %s", place)
                    .isInstanceOf(StartupRefusal.class)
                    .hasMessageContaining("ZipException");
        }
        assertThat(new Catalogue(database.sql()).holdsData()).isFalse();

        restoreInto(database, whole);
        assertThatThrownBy(() -> restoreInto(database, whole)).hasMessageContaining("in use");
    }

    @Test
    void everyTableOfAFreshDatabaseIsKnownAsOurs() {
        JdbcClient sql = TestService.shared().database().sql();
        var all = new HashSet<>(sql.sql("select tablename from pg_tables where schemaname = 'public'")
                .query(String.class)
                .list());
        all.removeAll(Catalogue.NOT_KEPT);

        assertThat(new Catalogue(sql).tables()).containsExactlyInAnyOrderElementsOf(all);
    }

    @Test
    void whatAnOperatorAddedToTheSchemaDoesNotStandInTheWay(@TempDir Path folder) throws IOException {
        // As the first release backed it up.
        Path old = Files.copy(ReleaseFixture.RELEASES.resolve("0.1.0/backup.zip"), folder.resolve("old.zip"));
        try (FileSystem zip = FileSystems.newFileSystem(old)) {
            Manifest was = StoredJson.read(Files.readString(zip.getPath(Manifest.FILE)), Manifest.class);
            var tables = new ArrayList<>(List.of(new Manifest.TableDump("notes", List.of("id"), 1)));
            for (Manifest.TableDump table : was.tables()) {
                var columns = new ArrayList<>(table.columns());
                if (table.name().equals("pool")) {
                    columns.add("owner");
                }
                tables.add(new Manifest.TableDump(table.name(), columns, table.rows()));
            }
            var sequences = new HashMap<>(was.sequences());
            sequences.put("notes_id_seq", 1L);
            Files.writeString(zip.getPath("notes.tsv"), "1\n");
            Files.writeString(
                    zip.getPath("pool.tsv"),
                    Files.readString(zip.getPath("pool.tsv")).replace("\n", "\tme\n"));
            Files.writeString(
                    zip.getPath(Manifest.FILE),
                    StoredJson.write(new Manifest(was.schemaVersion(), was.createdAt(), tables, sequences)));
        }
        TestDatabase database = TestDatabase.create();
        database.sql()
                .sql("create table notes (id serial); insert into notes values (default), (default)")
                .update();

        restoreInto(database, old);

        var catalogue = new Catalogue(database.sql());
        assertThat(database.sql()
                        .sql("select count(*) from answer")
                        .query(Integer.class)
                        .single())
                .isPositive();
        assertThat(database.sql()
                        .sql("select id from notes")
                        .query(Integer.class)
                        .list())
                .containsExactly(1, 2);
        assertThat(catalogue.tables()).doesNotContain("notes");
        assertThat(catalogue.columns("pool")).doesNotContain("owner");
        assertThat(catalogue.sequences()).containsKey("pool_pool_key_seq").doesNotContainKey("notes_id_seq");
    }
}
