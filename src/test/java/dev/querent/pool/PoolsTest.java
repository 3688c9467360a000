package dev.querent.pool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.support.Api;
import dev.querent.support.TestService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class PoolsTest {
    private static final String WAGES = "id,age,town\n007,41,Bern\n7,NA,\nc,2.50,None\n";

    private final TestService service = TestService.shared();
    private final Api api = service.admin();
    private final String id = Api.freshId();
    private final String pool = "/pools/" + id;
    private final String items = pool + "/items";

    @BeforeEach
    void createPool() {
        assertThat(api.post("/pools", Map.of("id", id)).status()).isEqualTo(201);
    }

    private static JsonNode json(String text) {
        return Api.JSON.readTree(text);
    }

    private JsonNode stored() {
        return api.get(items).ok().get("items");
    }

    private static List<Integer> counts(JsonNode result) {
        return Stream.of("added", "unchanged", "size")
                .map(name -> result.get(name).asInt())
                .toList();
    }

    @Test
    void storesItemsWithTheirTypes() {
        JsonNode result = api.postCsv(items, WAGES).ok();
        assertThat(counts(result)).containsExactly(3, 0, 3);
        assertThat(result.at("/detected/delimiter").asString()).isEqualTo(",");
        assertThat(api.get(pool).ok().get("columns")).isEqualTo(json("""
                [{'name': 'age', 'type': 'number', 'missing': 1, 'values': ['41', 'NA', '2.5'], 'min': 2.5, 'max': 41.0},
                {'name': 'town', 'type': 'text', 'missing': 1, 'firstTextItem': '007', 'values': ['Bern', 'None']}]"""));
        assertThat(stored()).isEqualTo(json("""
                [{'id': '007', 'data': {'age': 41, 'town': 'Bern'}}, {'id': '7', 'data': {'age': null, 'town': null}},
                 {'id': 'c', 'data': {'age': 2.5, 'town': 'None'}}]"""));
    }

    @Test
    void createsAgainOnlyWithTheSameBody() {
        assertThat(api.post("/pools", Map.of("id", id, "idColumn", "id")).status())
                .isEqualTo(200);
        assertThat(api.post("/pools", Map.of("id", id, "idColumn", "key")).problem(409))
                .contains("idColumn");
        assertThat(api.post("/pools", Map.of("id", "a/b")).problem(422)).startsWith("id");
        assertThat(api.postCsv("/pools/nowhere/items", WAGES).problem(404)).contains("nowhere");
    }

    @Test
    void theSameItemsInAnotherFormAreUnchanged() {
        api.postCsv(items, WAGES).ok();
        String again = "[{'Town': 'None', 'ID': 'c', 'age': 2.5}, {'ID': 'new', 'age': -3, 'height': 1.8}, {'ID': 7}]";
        assertThat(counts(api.post(items, again).ok())).containsExactly(1, 2, 4);
        assertThat(stored().get(3)).isEqualTo(json("{'id': 'new', 'data': {'age': -3, 'town': null, 'height': 1.8}}"));
        assertThat(service.bean(Pools.class).find(id).orElseThrow().columns())
                .containsExactly(
                        new ColumnProfile(
                                "age",
                                true,
                                1,
                                "7",
                                null,
                                -3.0,
                                41.0,
                                Map.of("41", "007", "NA", "7", "2.5", "c", "-3", "new")),
                        new ColumnProfile("town", false, 2, "7", "007", null, null, Map.of("Bern", "007", "None", "c")),
                        new ColumnProfile("height", true, 3, "007", null, 1.8, 1.8, Map.of("1.8", "new")));
    }

    @Test
    void aColumnThatTurnsToTextStillTakesItsOldFile() {
        api.postCsv(items, WAGES).ok();
        assertThat(api.postCsv(items, "id,age\nd,old\n")
                        .ok()
                        .at("/columns/0/firstTextItem")
                        .asString())
                .isEqualTo("d");
        assertThat(counts(api.postCsv(items, WAGES).ok())).containsExactly(0, 3, 4);
    }

    static Stream<Object[]> refusals() {
        return Stream.of(
                new Object[] {"id,age,town\nn,1,\n007,42,Bern\n", 409, 3, "age"},
                new Object[] {"id,age\nn,1\nm,2\nn,1\n", 422, 4, "id"},
                new Object[] {"id,age\nn,1\n ,2\n", 422, 3, "id"},
                new Object[] {"id,age\nn,1\n" + "x".repeat(801) + ",2\n", 422, 3, "id"},
                new Object[] {"id,town\nn,a\nm,b\0\n", 422, 3, "town"},
                new Object[] {"{\"id\":\"n\",\"town\":\"\\ud800\"}", 422, 1, "town"},
                new Object[] {"id,age\nn,\"1,234\"\n", 422, 2, "age"},
                new Object[] {"age,town\n1,a\n", 422, 1, "id"},
                new Object[] {"id,town\nn," + "x".repeat(1_000_001), 413, 2, "town"});
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("refusals")
    void aRefusedFileNamesTheCellAndStoresNothing(String file, int status, int row, String column) {
        api.postCsv(items, WAGES).ok();
        JsonNode before = api.get(pool).ok();
        for (String query : List.of("", "?dryRun=true")) {
            Api.Reply reply = api.postCsv(items + query, file);
            reply.problem(status);
            assertThat(reply.json().at("/errors/0/row").asInt()).isEqualTo(row);
            assertThat(reply.json().at("/errors/0/column").asString()).isEqualTo(column);
        }
        assertThat(api.get(pool).ok()).isEqualTo(before);
        assertThat(counts(api.postCsv(items, "id\nn\n").ok())).containsExactly(1, 0, 4);
    }

    @Test
    void theLongestIdFitsTheIndex() {
        String longest = new Random(1)
                .ints(800, 0x4e00, 0x9fff)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        api.postCsv(items, "id\n" + longest + "\n").ok();
        assertThat(stored().at("/0/id").asString()).isEqualTo(longest);
    }

    @Test
    void numbersTheRowsOfAFileWithoutIds() {
        assertThat(api.postCsv(items, "age,town\n41,Bern\n\n29,Chur\n").ok().has("idColumn"))
                .isFalse();
        assertThat(stored().findValuesAsString("id")).containsExactly("1", "2");
    }

    @Test
    void aDryRunPreviewsAndStoresNothing() {
        JsonNode result = api.postCsv(items + "?dryRun=true&decimal=comma", "id;wage\na;1,234\n")
                .ok();
        assertThat(counts(result)).containsExactly(1, 0, 1);
        assertThat(result.get("preview")).isEqualTo(json("[{'id': 'a', 'data': {'wage': 1.234}}]"));
        assertThat(result.at("/columns/0/type").asString()).isEqualTo("number");
        assertThat(api.get(pool).ok().get("columns")).isEmpty();
        assertThat(stored()).isEmpty();
    }

    @Test
    void takesAnyContentTypeGzipAndMultipart() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(WAGES.getBytes(UTF_8));
        }
        String form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"w.csv\"\r\n\r\n" + WAGES
                + "\r\n--b--\r\n";
        api.post(
                        items,
                        packed.toByteArray(),
                        "Content-Type",
                        "text/csv",
                        "Content-Encoding",
                        "gzip",
                        "Idempotency-Key",
                        id)
                .ok();
        assertThat(List.of(
                        api.post(items, WAGES.getBytes(UTF_8)),
                        api.post(items, WAGES.getBytes(UTF_8), "Idempotency-Key", id + "again"),
                        api.post(items, WAGES.getBytes(UTF_8), "Content-Type", "application/x-www-form-urlencoded"),
                        api.post(items, form.getBytes(UTF_8), "Content-Type", "multipart/form-data; boundary=b")))
                .allSatisfy(reply -> assertThat(counts(reply.ok())).containsExactly(0, 3, 3));
    }

    @Test
    void anUploadCutMidwayLeavesNothing() throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
            socket.getOutputStream()
                    .write(("POST /api/v1" + items + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + api.token() + "\r\nContent-Length: 999\r\n\r\n" + WAGES)
                            .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 400");
        }
        assertThat(counts(api.postCsv(items, WAGES).ok())).containsExactly(3, 0, 3);
    }

    @Test
    void overlappingUploadsAtOnceStoreEachItemOnce() {
        ExecutorService threads = Executors.newFixedThreadPool(6);
        var uploads = IntStream.range(0, 6)
                .mapToObj(part -> CompletableFuture.supplyAsync(
                        () -> {
                            String rows = IntStream.range(part * 100, part * 100 + 200)
                                    .mapToObj(i -> "i" + i + "," + i + "\n")
                                    .collect(Collectors.joining());
                            return api.post(
                                            items,
                                            ("id,x\n" + rows).getBytes(UTF_8),
                                            "Idempotency-Key",
                                            id + "-" + part)
                                    .ok();
                        },
                        threads))
                .toList();
        assertThat(uploads.stream()
                        .mapToInt(upload -> upload.join().get("added").asInt())
                        .sum())
                .isEqualTo(700);
        threads.shutdown();

        var ids = new ArrayList<String>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = api.get(items + "?limit=300&cursor=" + cursor).ok();
            ids.addAll(page.get("items").findValuesAsString("id"));
            cursor = page.path("next").asString(null);
        }
        assertThat(ids).hasSize(700).doesNotHaveDuplicates();
    }

    @Test
    void aPageOfLongItemsIsCutShort() {
        String text = "x".repeat(1_000_000);
        api.postCsv(
                        items,
                        IntStream.range(0, 18)
                                .mapToObj(i -> i + "," + text + "\n")
                                .collect(Collectors.joining("", "id,text\n", "")))
                .ok();
        JsonNode first = api.get(items).ok();
        assertThat(first.get("items").size()).isEqualTo(16);
        assertThat(api.get(items + "?cursor=" + first.get("next").asString())
                        .ok()
                        .get("items")
                        .findValuesAsString("id"))
                .containsExactly("16", "17");
    }

    @Test
    void deletingAPoolRemovesItsItems() {
        api.postCsv(items, WAGES).ok();
        long key = service.bean(Pools.class).find(id).orElseThrow().key();
        assertThat(api.delete(pool).status()).isEqualTo(204);
        api.get(pool).problem(404);
        var count = service.database()
                .sql()
                .sql("select count(*) from item where pool_key = ?")
                .param(key);
        await().until(() -> count.query(Integer.class).single() == 0);
    }
}
