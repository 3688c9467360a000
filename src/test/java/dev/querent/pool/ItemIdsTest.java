package dev.querent.pool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ItemIdsTest {
    private static final String REPEATED = """
            {"doc_id": 0, "filter": "strict", "ok": 1, "doc": {"q": "x"}}
            {"doc_id": 0, "filter": "loose, very", "ok": 1, "doc": {"q": "x"}}
            {"doc_id": 1, "filter": "strict", "ok": 0, "doc": {"q": "y"}}""";

    private final Api api = TestService.shared().admin();
    private String pool;

    private Api.Reply create(String fields) {
        pool = Api.freshId();
        return api.post("/pools", "{'id': '%s', %s}".formatted(pool, fields));
    }

    private Api.Reply upload(String query, String file) {
        return api.post("/pools/" + pool + "/items" + query, file.getBytes(UTF_8));
    }

    private JsonNode items() {
        return api.get("/pools/" + pool + "/items").ok().get("items");
    }

    private List<String> ids() {
        return items().findValuesAsString("id");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",judge\n0,1\n1,0\n",
                "\"\",\"judge\"\n\"0\",1\n\"1\",0\n",
                "Unnamed: 0,judge\n0,1\n1,0\n",
                "{\"judge\":{\"0\":1,\"1\":0}}"
            })
    void numberedRowsAreAWarningAndANamelessIndexCanBeTheId(String file) {
        create("'idColumn': 'id'").ok();
        assertThat(upload("", file).ok().at("/warnings/0/code").asString()).isEqualTo("rows_numbered");
        assertThat(ids()).containsExactly("1", "2");

        create("'idColumn': 'Unnamed: 0'").ok();
        assertThat(upload("", file).ok().get("warnings").findValuesAsString("code"))
                .doesNotContain("rows_numbered");
        assertThat(items())
                .isEqualTo(Api.JSON.readTree("[{'id': '0', 'data': {'judge': 1}}, {'id': '1', 'data': {'judge': 0}}]"));
    }

    @Test
    void aNearMissOfTheIdColumnIsRefused() {
        create("'idColumn': 'docs_id'").ok();
        assertThat(upload("", "doc_id,judge\n0,1\n").problem(422)).contains("'docs_id'", "'doc_id'");
        assertThat(upload("", "key,judge\n0,1\n").ok().at("/warnings/0/message").asString())
                .contains("numbered", "'key'");
    }

    @Test
    void aRepeatedIdNamesBothWaysOn() {
        create("'idColumn': 'doc_id'").ok();
        assertThat(upload("", REPEATED).problem(422)).contains("where=filter:", "idColumns 'doc_id', 'filter'");
        upload("?where=filter:loose,%20very&columns=ok", REPEATED).ok();
        assertThat(items()).isEqualTo(Api.JSON.readTree("[{'id': '0', 'data': {'ok': 1}}]"));
    }

    @Test
    void severalColumnsMakeAnIdAndStayColumns() {
        assertThat(create("'idColumns': ['doc_id', 'filter']").ok().get("idColumns"))
                .hasSize(2);
        upload("", REPEATED).ok();
        assertThat(ids()).containsExactly("0/strict", "0/loose, very", "1/strict");
        assertThat(upload("", REPEATED).ok().get("unchanged").asInt()).isEqualTo(3);
        assertThat(upload("", "doc_id,ok\n5,1\n").problem(422)).contains("'filter'", "part of this pool's ids");
        assertThat(upload("", "doc_id,filter\n5,\n").problem(422)).contains("blank");
        assertThat(api.post("/pools", "{'id': '%s', 'idColumn': 'doc_id/filter'}".formatted(pool))
                        .problem(409))
                .contains("'doc_id', 'filter'");

        var study = RemoteStudy.create(
                api, pool, 3, "'statistics': [{'type': 'mean'}], 'displayColumns': ['doc.q', 'filter']");
        assertThat(study.claim(3)).containsExactlyInAnyOrderElementsOf(ids());
        study.send("/labels", "1/strict", "'value': 1").ok();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'idColumns': []",
                "'idColumns': ['a', 'a']",
                "'idColumns': ['a', null]",
                "'idColumns': [' ']",
                "'idColumn': 'a', 'idColumns': ['b']"
            })
    void refusesIdColumnsThatNameNothing(String fields) {
        assertThat(create(fields).problem(422)).contains("idColumns");
    }
}
