package dev.querent.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.TestService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MalformedAddressTest {
    private final Api api = TestService.shared().admin();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET  | /studies/s/estimate?scop=pool  | scop: is not a query parameter of this route; did you mean scope?
            GET  | /studies/s/estimate?Level=0.9  | did you mean level?
            POST | /pools/p/items?dry_run=true    | did you mean dryRun?
            GET  | /pools?page=2                  | it takes cursor, limit, q
            GET  | /me?x                          | it takes none
            """)
    void anUnknownParameterIsRefused(String method, String path, String detail) {
        assertThat(api.send(method, path, null).problem(422)).endsWith(detail);
    }

    @Test
    void pagingAndNamesWithAnUnderscorePass() {
        assertThat(api.get("/statistics?limit=100&_=123").status()).isEqualTo(200);
    }

    @Test
    void whatTheContainerRefusesIsAProblemToo() {
        assertThat(api.get("/studies/a%00b").problem(400)).contains("malformed");
    }
}
