package dev.querent.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.platform.StartupRefusal;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    private static final Api API = TestService.shared().admin();

    private static void restoreInto(TestDatabase database, Path file) {
        new Restore(file.toString())
                .migrate(org.flywaydb.core.Flyway.configure()
                        .dataSource(database.dataSource())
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
            Path file = backUp(first.admin(), folder);

            try (var second = new TestService(TestDatabase.create(), "--querent.restore=" + file)) {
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
}
