package dev.querent.platform;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Repository;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** The answers given to requests with an idempotency key, kept for a day. */
@Repository
class StoredResponses {
    private final JdbcClient sql;

    record Response(
            int status,
            @Nullable String contentType,
            @Nullable String location,
            byte[] body) {
        static Response of(ContentCachingResponseWrapper answer) {
            return new Response(
                    answer.getStatus(),
                    answer.getContentType(),
                    answer.getHeader(HttpHeaders.LOCATION),
                    answer.getContentAsByteArray());
        }

        void replay(HttpServletResponse response) throws IOException {
            response.setStatus(status);
            response.setContentType(contentType);
            response.setHeader(HttpHeaders.LOCATION, location);
            response.setHeader("Idempotent-Replayed", "true");
            response.getOutputStream().write(body);
        }
    }

    StoredResponses(JdbcClient sql) {
        this.sql = sql;
    }

    /** Holds the key until the transaction ends. */
    Optional<Response> lockAndFind(byte[] key, byte[] fingerprint) {
        boolean locked = sql.sql("select pg_try_advisory_xact_lock(?)")
                .param(ByteBuffer.wrap(key).getLong())
                .query(Boolean.class)
                .single();
        if (!locked) {
            throw new Problem(
                    ProblemType.REQUEST_IN_PROGRESS,
                    "A request with this key is still running. Send it again shortly.");
        }
        return sql.sql("select * from idempotent_response where key_digest = ?")
                .param(key)
                .query((row, n) -> {
                    if (!Arrays.equals(fingerprint, row.getBytes("fingerprint"))) {
                        throw new Problem(
                                ProblemType.IDEMPOTENCY_KEY_REUSED,
                                "This Idempotency-Key was used for a different request. Use a new key.");
                    }
                    return new Response(
                            row.getInt("status"),
                            row.getString("content_type"),
                            row.getString("location"),
                            row.getBytes("body"));
                })
                .optional();
    }

    void save(byte[] key, byte[] fingerprint, Response response) {
        sql.sql("""
                        insert into idempotent_response (key_digest, fingerprint, status, content_type, location, body)
                        values (?, ?, ?, ?, ?, ?)""")
                .params(Arrays.asList(
                        key,
                        fingerprint,
                        response.status(),
                        response.contentType(),
                        response.location(),
                        response.body()))
                .update();
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void forgetOld() {
        sql.sql("delete from idempotent_response where created_at < now() - interval '24 hours'")
                .update();
    }
}
