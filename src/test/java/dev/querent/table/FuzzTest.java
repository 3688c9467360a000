package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is read or refused; nothing else may happen. {@code -Dfuzz.trials} runs more of them. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static final int TRIALS = Integer.getInteger("fuzz.trials", 250);
    private static final String CSV =
            "Wages\nid;town;wage\n007;\"Zü;rich\";1.234,5\nb;\"a \"\"b\"\"\n\";-2,5E-01\nc;;NA\n";
    private static final String JSON = "{\"id\":\"007\",\"town\":\"Z\\u00fc\",\"wage\":1234.50,\"on\":true}";

    static Stream<Arguments> samples() throws IOException {
        return Stream.of(
                Arguments.of("csv", CSV.getBytes(UTF_8)),
                Arguments.of("utf-16", CSV.getBytes(StandardCharsets.UTF_16)),
                Arguments.of("gzip", Sheets.gzip(CSV.getBytes(UTF_8))),
                Arguments.of("json", ("[" + JSON + "," + JSON + "]").getBytes(UTF_8)),
                Arguments.of("json lines", (JSON + "\n" + JSON).getBytes(UTF_8)),
                Arguments.of("zip", Sheets.resource("wages.xlsx")),
                Arguments.of("parquet", Sheets.resource("uncompressed.parquet")),
                Arguments.of("snappy", Sheets.resource("snappy.parquet")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void damagedBytes(String name, byte[] sample) {
        assertReadOrRefused(random -> Damage.to(sample, random));
    }

    /** Damage to the archive is mostly caught by its checksums, so this damages the XML inside a sound one. */
    @Test
    void damagedWorkbookParts() throws IOException {
        var parts = new LinkedHashMap<String, byte[]>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(Sheets.resource("wages.xlsx")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), zip.readAllBytes());
            }
        }
        List<String> names =
                parts.keySet().stream().filter(name -> name.startsWith("xl/")).toList();
        assertReadOrRefused(random -> {
            var damaged = new LinkedHashMap<>(parts);
            damaged.compute(names.get(random.nextInt(names.size())), (name, bytes) -> Damage.to(bytes, random));
            return zip(damaged);
        });
    }

    private static byte[] zip(Map<String, byte[]> parts) {
        var out = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(out)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static void assertReadOrRefused(Function<SplittableRandom, byte[]> damaged) {
        int refused = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            try {
                var read = Sheets.read(damaged.apply(new SplittableRandom(seed)));
                assertThat(read.rows()).hasSize(read.detected().rows() + 1);
            } catch (TableException refusal) {
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError("Seed " + seed + ": " + crash, crash);
            }
        }
        assertThat(refused).isBetween(1, TRIALS - 1);
    }
}
