package dev.querent.webhooks;

import dev.querent.jobs.JobHandler;
import dev.querent.jobs.Jobs;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.outgoing.OutgoingSettings;
import dev.querent.outgoing.Signatures;
import dev.querent.outgoing.Vault;
import dev.querent.text.EnumWords;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Sends one webhook its deliveries, at least once each and in order: one that fails holds back those behind it. */
@Component
class DeliveryJob implements JobHandler {
    static final String KIND = "deliver-webhook";

    private static final double JITTER = 0.1;

    private static final Duration AFTER_A_CRASH = Duration.ofMinutes(5);

    private final JdbcClient sql;
    private final Jobs jobs;
    private final OutgoingCalls calls;
    private final Vault vault;
    private final Clock clock;
    private final List<Duration> retryDelays;

    private record Pending(
            long key,
            String id,
            String body,
            int attempts,
            long dueInMillis,
            String url,
            String secret,
            boolean active) {}

    DeliveryJob(JdbcClient sql, Jobs jobs, OutgoingCalls calls, Vault vault, Clock clock, OutgoingSettings settings) {
        this.sql = sql;
        this.jobs = jobs;
        this.calls = calls;
        this.vault = vault;
        this.clock = clock;
        this.retryDelays = settings.retryDelays();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public int threads() {
        return 2;
    }

    /** One delivery a run, so that a slow receiver takes turns with the others. */
    @Override
    public void run(String subject) {
        long webhook = Long.parseLong(subject);
        next(webhook).filter(pending -> pending.dueInMillis() <= 0).ifPresent(pending -> attempt(webhook, pending));
        next(webhook)
                .ifPresent(pending ->
                        jobs.enqueueAfter(KIND, subject, Duration.ofMillis(Math.max(0, pending.dueInMillis()))));
        sql.sql(
                        "delete from webhook_delivery where webhook_key = ? and state <> 'pending' and created_at < now() - interval '30 days'")
                .param(webhook)
                .update();
    }

    private Optional<Pending> next(long webhook) {
        return sql.sql("""
                select delivery_key, d.id, body, attempts, ceil(1000 * extract(epoch from due_at - now())), url, secret, active
                from webhook_delivery d join webhook using (webhook_key)
                where webhook_key = ? and state = 'pending' order by delivery_key limit 1""")
                .param(webhook)
                .query((row, n) -> new Pending(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getInt(4),
                        row.getLong(5),
                        row.getString(6),
                        row.getString(7),
                        row.getBoolean(8)))
                .optional();
    }

    private void attempt(long webhook, Pending pending) {
        if (!pending.active()) {
            store(pending, Delivery.State.FAILED, Duration.ZERO, "The webhook is switched off.");
            return;
        }
        try {
            var headers =
                    Signatures.headers(vault.open(pending.secret()), pending.id(), clock.instant(), pending.body());
            OutgoingCalls.Reply reply = calls.send("POST", URI.create(pending.url()), headers, pending.body());
            if (reply.succeeded()) {
                store(pending, Delivery.State.DELIVERED, Duration.ZERO, null);
            } else if (reply.status() == HttpStatus.GONE.value()) {
                sql.sql("update webhook set active = false where webhook_key = ?")
                        .param(webhook)
                        .update();
                store(
                        pending,
                        Delivery.State.FAILED,
                        Duration.ZERO,
                        "The receiver answered 410, which switches the webhook off.");
            } else {
                retry(pending, "The receiver answered " + reply.status() + ".", reply.askedWait(clock.instant()));
            }
        } catch (CallFailure failure) {
            retry(pending, failure.detail(), Duration.ZERO);
        }
    }

    private void retry(Pending pending, String error, Duration atLeast) {
        if (pending.attempts() >= retryDelays.size()) {
            store(pending, Delivery.State.FAILED, Duration.ZERO, error);
        } else {
            store(
                    pending,
                    Delivery.State.PENDING,
                    Collections.max(List.of(retryDelays.get(pending.attempts()), atLeast)),
                    error);
        }
    }

    private void store(Pending pending, Delivery.State state, Duration wait, @Nullable String error) {
        double seconds =
                wait.toMillis() / 1000.0 * (1 + ThreadLocalRandom.current().nextDouble(JITTER));
        sql.sql("""
                update webhook_delivery
                set last_error = ?, state = ?, attempts = attempts + 1, due_at = now() + make_interval(secs => ?)
                where delivery_key = ?""")
                .param(error)
                .params(EnumWords.of(state), seconds, pending.key())
                .update();
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        next(Long.parseLong(subject))
                .ifPresent(pending -> retry(pending, "The service failed; its log has the cause.", AFTER_A_CRASH));
        jobs.enqueueAfter(KIND, subject, AFTER_A_CRASH);
    }
}
