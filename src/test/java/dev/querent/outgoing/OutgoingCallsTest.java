package dev.querent.outgoing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.querent.integration.FakeServer;
import dev.querent.integration.FakeServer.Response;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OutgoingCallsTest {
    private final FakeServer server = new FakeServer();

    @AfterEach
    void close() {
        server.close();
    }

    private static OutgoingCalls calls(Duration timeout, String... allow) {
        return new OutgoingCalls(new OutgoingSettings(List.of(allow), timeout, Duration.ZERO, List.of()));
    }

    private CallFailure failure(OutgoingCalls calls) throws IOException {
        try (calls) {
            return assertThrows(CallFailure.class, () -> calls.send("POST", URI.create(server.url()), Map.of(), "{}"));
        }
    }

    @Test
    void theGuardStopsTheConnectionItself() throws IOException {
        OutgoingCalls calls = calls(Duration.ofMinutes(1));
        assertThatThrownBy(() -> calls.permitted("url", server.url())).hasMessageContaining("QUERENT_OUTGOING_ALLOW");
        CallFailure failure = failure(calls);
        assertThat(failure).hasMessageContaining("QUERENT_OUTGOING_ALLOW");
        assertThat(failure.isInDoubt()).isFalse();
        assertThat(server.requests()).isEmpty();
    }

    @Test
    void anAnswerThatTricklesMeetsTheDeadline() throws IOException {
        server.answerWith(request -> Response.ENDLESS);
        CallFailure failure = failure(calls(Duration.ofMillis(900), "127.0.0.1"));
        assertThat(failure).hasMessageContaining("in time");
        assertThat(failure.isInDoubt()).isTrue();
    }

    @Test
    void aBrokenCallIsInDoubtAndIsNotRepeated() throws IOException {
        server.answerWith(request -> Response.BROKEN);
        assertThat(failure(calls(Duration.ofMinutes(1), "127.0.0.1")).isInDoubt())
                .isTrue();
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void aHostMayHaveAnUnderscore() {
        assertThat(OutgoingCalls.parse("url", "http://label_studio:8080/hook"))
                .hasToString("http://label_studio:8080/hook");
        for (String url : List.of("http://user@label_studio/", "http://label_studio:99999/", "http:///hook")) {
            assertThatThrownBy(() -> OutgoingCalls.parse("url", url)).hasMessageContaining("with a host");
        }
    }
}
