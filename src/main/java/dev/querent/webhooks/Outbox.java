package dev.querent.webhooks;

import dev.querent.jobs.Jobs;
import dev.querent.study.StudyEvent;
import dev.querent.text.EnumWords;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Writes down each event for its webhooks in the event's own transaction, so that neither happens without the other. */
@Component
class Outbox {
    private final JdbcClient sql;
    private final Jobs jobs;
    private final Clock clock;

    private record Message(WebhookEvent type, String timestamp, Map<String, Object> data) {}

    Outbox(JdbcClient sql, Jobs jobs, Clock clock) {
        this.sql = sql;
        this.jobs = jobs;
        this.clock = clock;
    }

    @EventListener
    void on(StudyEvent event) {
        Message message = message(event);
        String type = EnumWords.of(message.type());
        sql.sql("""
                with added as (
                    insert into webhook_delivery (webhook_key, event, body)
                    select webhook_key, ?, ? from webhook
                    where active and ? = any (events) and (study_id is null or study_id = ?)
                    for key share
                    returning webhook_key)
                select webhook_key from added order by 1""")
                .params(
                        type,
                        JsonMapper.shared().writeValueAsString(message),
                        type,
                        event.study().id())
                .query((row, n) -> row.getString(1))
                .list()
                .forEach(webhook -> jobs.enqueue(DeliveryJob.KIND, webhook));
    }

    private Message message(StudyEvent event) {
        var data =
                new LinkedHashMap<String, Object>(Map.of("study", event.study().id()));
        WebhookEvent type = WebhookEvent.STUDY_COMPLETED;
        if (event instanceof StudyEvent.RoundOpened opened) {
            type = WebhookEvent.ROUND_OPENED;
            data.put("round", opened.round());
            data.put("size", opened.size());
        } else if (event instanceof StudyEvent.Stopped stopped) {
            type = WebhookEvent.STUDY_STOPPED;
            data.put("reason", stopped.reason());
        }
        return new Message(type, clock.instant().toString(), data);
    }
}
