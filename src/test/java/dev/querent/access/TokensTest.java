package dev.querent.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.TestService;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class TokensTest {
    private final TestService service = TestService.shared();
    private final Api admin = service.admin();

    @Test
    void aTokenWorksUntilItIsRevokedAndIsStoredOnlyAsADigest() {
        JsonNode created = admin.post("/tokens", "{'role': 'admin', 'name': 'ops'}", "Idempotency-Key", "k")
                .ok();
        String secret = created.get("token").asString();

        assertThat(admin.as(secret).get("/me").ok().get("role").asString()).isEqualTo("admin");
        assertThat(admin.get("/tokens?limit=10000").text()).contains("ops").doesNotContain(secret);
        assertThat(service.database().sql().sql("""
                        select t::text from token t
                        union all select encode(body, 'escape') from idempotent_response""").query(String.class).list()).noneMatch(row -> row.contains(secret));

        assertThat(admin.delete("/tokens/" + created.get("id").asString()).status())
                .isEqualTo(204);
        admin.as(secret).get("/me").problem(401);
    }

    @Test
    void aSignInCodeWorksOnce() {
        var body = Map.of("code", service.bean(SignInCodes.class).create());
        String secret = admin.as(null).post("/sign-in", body).ok().get("token").asString();

        assertThat(admin.as(secret).get("/tokens").status()).isEqualTo(200);
        assertThat(admin.as(null).post("/sign-in", body).problem(401)).contains("has been used");
    }

    @Test
    void healthAndTheReferenceAreOpenButMetricsAreNot() {
        assertThat(admin.as(null).get("//actuator/health/readiness").status()).isEqualTo(200);
        assertThat(admin.as(null).get("//v3/api-docs").status()).isEqualTo(200);
        admin.as(null).get("//actuator/prometheus").problem(401);
        assertThat(admin.get("//actuator/prometheus").text()).contains("http_server_requests_seconds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"role": "boss"}                        | 422 | role: must be one of admin, annotator, viewer
            {"role": "admin", "colour": 1}          | 422 | colour: is not a known field
            {}                                      | 422 | role: must not be null
            {"role": "viewer"}                      | 422 | study: is needed
            {"role": "annotator", "study": "s"}     | 422 | name: is needed
            {"role": "admin", "name": "a\\u0000"}   | 422 | U+0000
            {"role": "admin"                        | 400 | line 1
            {"role": "admin"} {}                    | 400 | JSON
            null                                    | 400 | JSON
            """)
    void badRequestsNameTheirFault(String body, int status, String detail) {
        assertThat(admin.post("/tokens", body.getBytes(UTF_8)).problem(status)).contains(detail);
    }
}
