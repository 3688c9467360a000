package dev.querent.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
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

    private static final String NESTED =
            "{'id':'a','doc':{'q':'2+2?','n':{'m':1.5}},'tags':['x'],'turns':[{'text':'[4]'},null]}";

    static Stream<Arguments> samples() throws IOException {
        return Stream.of(
                Arguments.of("csv", CSV.getBytes(UTF_8)),
                Arguments.of("utf-16", CSV.getBytes(StandardCharsets.UTF_16)),
                Arguments.of("gzip", Sheets.gzip(CSV.getBytes(UTF_8))),
                Arguments.of("json", ("[" + JSON + "," + JSON + "]").getBytes(UTF_8)),
                Arguments.of("json lines", (JSON + "\n" + JSON).getBytes(UTF_8)),
                Arguments.of("zip", Sheets.resource("wages.xlsx")),
                Arguments.of("zipped csv", Sheets.zip(Map.of("a.csv", CSV.getBytes(UTF_8)))),
                Arguments.of("two headers", "id,Colour,\n,red,blue\n{a},{b},{c}\n1,x,\n2,,x\n3,x,x\n".getBytes(UTF_8)),
                Arguments.of("row names", "\"id\",\"x\"\n\"1\",\"a\",2\n\"2\",\"b\",3\n".getBytes(UTF_8)),
                Arguments.of(
                        "nested lines",
                        (NESTED + "\n" + NESTED).replace('\'', '"').getBytes(UTF_8)),
                Arguments.of("nested parquet", Sheets.resource("deep.parquet")),
                Arguments.of("parquet", Sheets.resource("uncompressed.parquet")),
                Arguments.of("snappy", Sheets.resource("snappy.parquet")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void damagedBytes(String name, byte[] sample) {
        assertReadOrRefused(random -> Damage.to(sample, random));
    }

    static Stream<String> layouts() {
        return Stream.of(
                "[" + NESTED + "," + NESTED + "]",
                "{'status':'done','data':{'rows':[" + NESTED + "]}}",
                "{'id':{'0':'a','1':'b'},'doc':{'0':{'q':1},'1':null}}",
                "{'0':{'id':'a','doc':{'q':1}},'1':{'id':'b','doc':2}}",
                "{'id':['a','b'],'doc':[{'q':1},[2]]}",
                "{'columns':['id','doc'],'index':[5,6],'data':[['a',{'q':1}],['b',2]]}",
                "[['id','doc'],['a',1],['b',{'q':2}]]");
    }

    /** Every value of each layout is replaced by each odd one, and the file is read whole and in part. */
    @ParameterizedTest
    @MethodSource("layouts")
    void oddValuesInJson(String sample) {
        List<byte[]> copies = Damage.toJson(sample.replace('\'', '"'), TRIALS);
        ReadOptions part = Sheets.options(Map.of(
                "extract", List.of("q:/doc/q"), "columns", List.of("q", "id"), "where", List.of("id:a", "id:b")));
        for (ReadOptions options : List.of(Sheets.WITH_ID, part)) {
            assertReadOrRefused(copies.size(), copies::get, options);
        }
    }

    @Test
    void damagedParameters() {
        byte[] file =
                ("{'rows':[" + NESTED + "," + NESTED + "]}").replace('\'', '"').getBytes(UTF_8);
        Map<String, String> sound =
                Map.of("extract", "n:/turns/0/text/0", "where", "doc.n.m:1.5", "columns", "doc.n", "rowsAt", "/rows");
        sound.forEach((name, value) -> {
            for (int seed = 0; seed < TRIALS; seed++) {
                String odd = new String(Damage.to(value.getBytes(UTF_8), new SplittableRandom(seed)), UTF_8);
                isRead(file, Sheets.option(name, name.equals("rowsAt") ? odd : List.of(odd)), name + "=" + odd);
            }
            assertThat(isRead(file, Sheets.option(name, name.equals("rowsAt") ? value : List.of(value)), name))
                    .isTrue();
        });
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
            return Sheets.zip(damaged);
        });
    }

    private static void assertReadOrRefused(Function<SplittableRandom, byte[]> damaged) {
        assertReadOrRefused(TRIALS, seed -> damaged.apply(new SplittableRandom(seed)), Sheets.WITH_ID);
    }

    private static void assertReadOrRefused(int trials, IntFunction<byte[]> damaged, ReadOptions options) {
        long read = IntStream.range(0, trials)
                .filter(trial -> isRead(damaged.apply(trial), options, "Trial " + trial))
                .count();
        assertThat(read).isBetween(1L, trials - 1L);
    }

    private static boolean isRead(byte[] file, ReadOptions options, String trial) {
        try {
            var read = Sheets.read(file, null, options, TableLimits.DEFAULT);
            assertThat(read.rows()).as(trial).hasSize(read.detected().rows() + 1);
            return true;
        } catch (TableException refusal) {
            return false;
        } catch (RuntimeException crash) {
            throw new AssertionError(trial + ": " + crash, crash);
        }
    }
}
