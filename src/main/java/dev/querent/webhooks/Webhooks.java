package dev.querent.webhooks;

import static java.util.Objects.requireNonNullElse;

import dev.querent.outgoing.OutgoingCalls;
import dev.querent.outgoing.Signatures;
import dev.querent.outgoing.Vault;
import dev.querent.problem.Problem;
import dev.querent.text.EnumWords;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Keeps the subscriptions. */
@Service
class Webhooks {
    private final JdbcClient sql;
    private final OutgoingCalls calls;
    private final Vault vault;

    private record Keyed<T>(long key, T value) {}

    Webhooks(JdbcClient sql, OutgoingCalls calls, Vault vault) {
        this.sql = sql;
        this.calls = calls;
        this.vault = vault;
    }

    WebhookView create(WebhookRequest request) {
        if (request.study() != null && request.monitor() != null) {
            throw Problem.invalid("monitor", "takes the place of study; leave one of the two out");
        }
        String url = calls.permitted("url", request.url()).toString();
        List<WebhookEvent> asked = requireNonNullElse(request.events(), List.of());
        List<WebhookEvent> events =
                List.copyOf(asked.isEmpty() ? EnumSet.allOf(WebhookEvent.class) : EnumSet.copyOf(asked));
        UUID id = UUID.randomUUID();
        String secret = Signatures.newSecret();
        sql.sql("insert into webhook (id, url, events, secret, study_id, monitor_id) values (?, ?, ?, ?, ?, ?)")
                .params(id, url, events.stream().map(EnumWords::of).toArray(String[]::new), vault.seal(secret))
                .param(request.study())
                .param(request.monitor())
                .update();
        return new WebhookView(id.toString(), url, request.study(), request.monitor(), events, true, secret);
    }

    Page<WebhookView> list(Paging paging) {
        var rows = sql.sql("select * from webhook where webhook_key > ? order by webhook_key limit ?")
                .params(paging.after(), paging.fetchSize())
                .query((row, n) -> new Keyed<>(row.getLong("webhook_key"), webhook(row)))
                .list();
        return paging.page(rows, Keyed::key, Keyed::value);
    }

    Page<Delivery> deliveries(String id, Paging paging) {
        var rows = sql.sql(
                        "select * from webhook_delivery where webhook_key = ? and delivery_key > ? order by delivery_key limit ?")
                .params(keyOf(id), paging.after(), paging.fetchSize())
                .query((row, n) -> new Keyed<>(row.getLong("delivery_key"), delivery(row)))
                .list();
        return paging.page(rows, Keyed::key, Keyed::value);
    }

    void delete(String id) {
        sql.sql("delete from webhook where webhook_key = ?").param(keyOf(id)).update();
    }

    private long keyOf(String id) {
        return sql.sql("select webhook_key from webhook where id::text = ?")
                .param(id)
                .query((row, n) -> row.getLong(1))
                .optional()
                .orElseThrow(() -> Problem.notFound("webhook", id));
    }

    private static WebhookView webhook(ResultSet row) throws SQLException {
        List<WebhookEvent> events = Stream.of((String[]) row.getArray("events").getArray())
                .map(word -> EnumWords.parse(WebhookEvent.class, word))
                .toList();
        return new WebhookView(
                row.getString("id"),
                row.getString("url"),
                row.getString("study_id"),
                row.getString("monitor_id"),
                events,
                row.getBoolean("active"),
                null);
    }

    private static Delivery delivery(ResultSet row) throws SQLException {
        Delivery.State state = EnumWords.parse(Delivery.State.class, row.getString("state"));
        return new Delivery(
                row.getString("id"),
                EnumWords.parse(WebhookEvent.class, row.getString("event")),
                state,
                row.getInt("attempts"),
                row.getTimestamp("created_at").toInstant(),
                state == Delivery.State.PENDING ? row.getTimestamp("due_at").toInstant() : null,
                row.getString("last_error"));
    }
}
