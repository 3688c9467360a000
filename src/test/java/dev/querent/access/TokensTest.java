package dev.querent.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.runtime.DataFolder;
import dev.querent.support.Api;
import dev.querent.support.Logs;
import dev.querent.support.TestService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.Environment;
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
    void theLogSaysWhoChangedTokens() {
        try (var logs = new Logs()) {
            JsonNode boss = admin.post("/tokens", Map.of("role", "admin", "name", "two\nlines"))
                    .ok();
            String id = boss.get("id").asString();
            admin.as(boss.get("token").asString()).delete("/tokens/" + id);

            String token = id + " \"two\\nlines\"";
            assertThat(logs.with(id))
                    .containsExactly(
                            "The operator created admin token " + token,
                            "Token " + token + " revoked admin token " + token);
        }
    }

    @Test
    void aShortAdminTokenStartsWithAWarning(@TempDir Path folder) {
        try (var logs = new Logs()) {
            for (String token : List.of("x", "")) {
                new Welcome(
                                service.bean(Environment.class),
                                new AdminToken(token, new DataFolder(folder.toString())),
                                service.bean(SignInCodes.class))
                        .print();
            }
            assertThat(logs.with("EASY TO GUESS")).hasSize(1);
        }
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
