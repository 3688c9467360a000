package dev.querent.table;

import static dev.querent.table.Sheets.json;
import static dev.querent.table.Sheets.option;
import static dev.querent.table.Sheets.options;
import static dev.querent.table.Sheets.read;
import static dev.querent.table.Sheets.refusal;
import static dev.querent.table.Sheets.resource;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NestedValuesTest {
    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
    }

    @Test
    void objectsBecomeColumnsAndListsCells() {
        var read = json("""
                {'id': 0, 'doc': {'question': '2+2?', 'meta': {'level': 3}}, 'resps': [['4']], 'tags': ['sum'], 'ok': 1.0}
                {'id': 1, 'doc': {'question': '3+5?', 'hint': 'eight'}, 'resps': [], 'tags': ['a', 1.50]}""");
        assertThat(read.lines())
                .containsExactly(
                        "id|doc.question|doc.meta.level|resps|tags|ok|doc.hint",
                        "0|2+2?|3|[[\"4\"]]|sum|1|",
                        "1|3+5?||[]|[\"a\",1.50]||eight");
        assertThat(read.codes()).containsExactly("lists_as_text", "lists_unwrapped");
    }

    @Test
    void aKeyMayHoldNullATextOrAnObjectFromRowToRow() {
        assertThat(json("""
                {'id': 'a', 'error': null, 'reply': 'busy'}
                {'id': 'b', 'error': {'code': 429}, 'reply': {'text': 'Yes'}}
                {'id': 'c', 'error': {}, 'reply': null}""").lines())
                .containsExactly("id|reply|error.code|reply.text", "a|busy||", "b||429|Yes", "c|||");
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 5000})
    void objectsWhoseKeysAreDataStayOneCell(int rows) {
        var read = json(lines(rows, "{'id': %d, 'doc': {'n': 1, 'votes': {'user%<d': 4}}}"::formatted));
        assertThat(read.lines())
                .startsWith("id|doc.n|doc.votes", "0|1|{\"user0\":4}")
                .hasSize(rows + 1);
        assertThat(read.warnings()).singleElement().asString().contains("objects_as_text", "'doc.votes'", "extract=");
    }

    @Test
    void theWidestObjectsStayWholeSoThatTheRestFitTheLimit() {
        byte[] file = "{\"id\":1,\"a\":{\"x\":1,\"y\":2},\"b\":{\"p\":1,\"q\":2,\"r\":3}}\n"
                .repeat(2)
                .getBytes(UTF_8);
        assertThat(read(file, null, Sheets.WITH_ID, new TableLimits(1000, 9, 4, 99, 5, 1000))
                        .rows()
                        .get(0))
                .containsExactly("id", "a.x", "a.y", "b");
    }

    @Test
    void twoValuesForOneColumnAreRefused() {
        assertThat(refusal(() -> json("{'id': 1, 'a.b': 1, 'a': {'b': 2}}\n{'id': 2}")))
                .hasMessageContainingAll("Row 1", "a.b", "twice");
    }

    @Test
    void aRowOfTooManyValuesIsRefusedUnlessTheyAreLeftOut() {
        String file = "{'id': 1, 'x': 2}\n{'id': 2, 'logits': [" + "0,".repeat(3_000_000) + "0]}";
        assertThat(refusal(() -> json(file))).hasMessageContainingAll("Row 2", "columns=");
        assertThat(json(file, option("columns", List.of("id", "x"))).lines()).containsExactly("id|x", "1|2", "2|");
    }

    @Test
    void readsParquetsStructsListsAndMaps() throws IOException {
        var read = read(resource("deep.parquet"));
        assertThat(read.lines())
                .containsExactly(
                        "id|doc.question|doc.meta.level|turns|grid|one|votes|image.bytes|image.path",
                        "a|2+2?|3|[{\"role\":\"user\",\"day\":\"2026-03-02\",\"score\":0.5}]|[[1,null],[]]|x|{\"ann\":1,\"bo\":0}||a.png",
                        "b|||[]|[[2]]||{}||",
                        "c||1|||[\"y\",\"z\"]|||");
        assertThat(read.codes()).contains("lists_as_text", "objects_as_text", "bytes_passed_over");
    }

    @Test
    void extractsFromParquet() throws IOException {
        var options = options(Map.of("extract", List.of("role:/turns/0/role"), "columns", List.of("role")));
        assertThat(read(resource("deep.parquet"), null, options, TableLimits.DEFAULT)
                        .column("role"))
                .startsWith("user");
    }
}
