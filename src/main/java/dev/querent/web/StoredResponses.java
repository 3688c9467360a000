package dev.querent.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.querent.database.StoredJson;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Repository;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** What was answered to requests with an idempotency key, kept for a day. Callers are in a transaction. */
@Repository
public class StoredResponses {
    /** In place of a status, marks a body that is a write's outcome, and not yet an answer. */
    private static final int OUTCOME = 0;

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
            response.getOutputStream().write(body);
        }
    }

    /** The use that has been made of a key. It is read on the thread of the key's request. */
    public static final class EarlierUse {
        private final IdempotencyKey key;
        private final byte @Nullable [] fingerprint;
        private final @Nullable Response response;

        /** With nulls, that use is still under way. */
        private EarlierUse(IdempotencyKey key, byte @Nullable [] fingerprint, @Nullable Response response) {
            this.key = key;
            this.fingerprint = fingerprint;
            this.response = response;
        }

        Response response() {
            if (response == null) {
                throw new Problem(
                        ProblemType.REQUEST_IN_PROGRESS,
                        "A request with this key is still running. Send it again shortly.");
            }
            if (!Arrays.equals(fingerprint, key.fingerprint)) {
                throw new Problem(
                        ProblemType.IDEMPOTENCY_KEY_REUSED,
                        "This Idempotency-Key was used for a different request. Use a new key.");
            }
            key.markAsReplay();
            return response;
        }

        public <T> T outcome(Class<T> type) {
            Response earlier = response();
            if (earlier.status() != OUTCOME) {
                throw new Answered(earlier);
            }
            return StoredJson.read(new String(earlier.body(), UTF_8), type);
        }
    }

    /** Ends a route that expected an outcome and found a whole answer, as the first release stored for every route. */
    static final class Answered extends RuntimeException {
        final transient Response response;

        Answered(Response response) {
            super(null, null, true, false);
            this.response = response;
        }
    }

    StoredResponses(JdbcClient sql) {
        this.sql = sql;
    }

    /** Holds the keys until the transaction ends, and gives those that are not free. */
    public Map<IdempotencyKey, EarlierUse> lock(List<IdempotencyKey> keys) {
        var used = new HashMap<IdempotencyKey, EarlierUse>();
        if (keys.isEmpty()) {
            return used;
        }
        var free = new HashMap<ByteBuffer, IdempotencyKey>();
        List<Boolean> locked = sql.sql("select pg_try_advisory_xact_lock(key) from unnest(?::bigint[]) as key")
                .param(keys.stream()
                        .mapToLong(key -> ByteBuffer.wrap(key.digest).getLong())
                        .toArray())
                .query((row, n) -> row.getBoolean(1))
                .list();
        for (int i = 0; i < keys.size(); i++) {
            IdempotencyKey key = keys.get(i);
            if (!locked.get(i) || free.putIfAbsent(ByteBuffer.wrap(key.digest), key) != null) {
                used.put(key, new EarlierUse(key, null, null));
            }
        }
        // A statement of its own, so that it sees what the last holder of a lock stored.
        sql.sql("""
                select found.* from unnest(?::bytea[]) as wanted,
                    lateral (select * from idempotent_response where key_digest = wanted limit 1) found""")
                .param(free.values().stream().map(key -> key.digest).toArray(byte[][]::new))
                .query(row -> {
                    IdempotencyKey key = requireNonNull(free.get(ByteBuffer.wrap(row.getBytes("key_digest"))));
                    var response = new Response(
                            row.getInt("status"),
                            row.getString("content_type"),
                            row.getString("location"),
                            row.getBytes("body"));
                    used.put(key, new EarlierUse(key, row.getBytes("fingerprint"), response));
                });
        return used;
    }

    public void saveOutcomes(Map<IdempotencyKey, Object> outcomes) {
        var responses = new HashMap<IdempotencyKey, Response>();
        outcomes.forEach((key, outcome) -> responses.put(
                key, new Response(OUTCOME, null, null, StoredJson.write(outcome).getBytes(UTF_8))));
        save(responses);
    }

    void save(Map<IdempotencyKey, Response> responses) {
        if (responses.isEmpty()) {
            return;
        }
        Collection<Response> answers = responses.values();
        sql.sql("""
                insert into idempotent_response (key_digest, fingerprint, status, content_type, location, body)
                select * from unnest(?::bytea[], ?::bytea[], ?::integer[], ?::text[], ?::text[], ?::bytea[])""")
                .params(
                        responses.keySet().stream().map(key -> key.digest).toArray(byte[][]::new),
                        responses.keySet().stream().map(key -> key.fingerprint).toArray(byte[][]::new),
                        answers.stream().mapToInt(Response::status).toArray(),
                        answers.stream().map(Response::contentType).toArray(String[]::new),
                        answers.stream().map(Response::location).toArray(String[]::new),
                        answers.stream().map(Response::body).toArray(byte[][]::new))
                .update();
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void forgetOld() {
        sql.sql("delete from idempotent_response where created_at < now() - interval '24 hours'")
                .update();
    }
}
