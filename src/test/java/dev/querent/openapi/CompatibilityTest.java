package dev.querent.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class CompatibilityTest {
    private static final JsonNode RELEASED = Api.JSON.readTree(OpenApiTest.RELEASED);
    private static final String SCHEMAS = "/components/schemas/";
    private static final String STATUS = "/paths/~1api~1v1~1studies~1{study}~1status";

    /** Sets a field, or removes it if there is no value; with no field, appends to an array. */
    private static List<String> breaksAfter(String pointer, String field, String value) {
        JsonNode changed = RELEASED.deepCopy();
        JsonNode target = changed.at(pointer.replace("S:", SCHEMAS).replace("P:", STATUS));
        if (field == null) {
            ((ArrayNode) target).add(Api.JSON.readTree(value));
        } else if (value == null) {
            ((ObjectNode) target).remove(field);
        } else {
            ((ObjectNode) target).set(field, Api.JSON.readTree(value));
        }
        assertThat(changed).isNotEqualTo(RELEASED);
        return Compatibility.breaks(RELEASED, changed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            P:                            | get         |
            P:/get                        | operationId | 'readStatus'
            P:/get/parameters             |             | {'name': 'x', 'in': 'query', 'required': true}
            S:Status/properties           | budget      |
            S:Status/properties/budget    | type        | ['integer', 'null']
            S:Status/properties/state     | enum        | ['preparing']
            S:Status                      | required    | ['state']
            S:StudyRequest/required       |             | 'seed'
            S:ClaimRequest                | required    | ['count']
            S:StudyRequest/properties/seed | maximum    | 10
            """)
    void theseBreakClients(String pointer, String field, String value) {
        assertThat(breaksAfter(pointer, field, value)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            P:                             | put     | {'operationId': 'putStatus'}
            P:/get                         | summary | 'Other words'
            P:/get/parameters              |         | {'name': 'x', 'in': 'query'}
            S:Status/properties            | type    | {'type': 'string'}
            S:Status/required              |         | 'error'
            S:Status/properties/state/enum |         | 'archived'
            """)
    void theseDoNot(String pointer, String field, String value) {
        assertThat(breaksAfter(pointer, field, value)).isEmpty();
    }
}
