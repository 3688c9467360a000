package dev.querent.webhooks;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.jobs.Jobs;
import dev.querent.monitor.AlarmRaised;
import dev.querent.study.Studies;
import dev.querent.study.StudyEvent;
import dev.querent.text.EnumWords;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Writes down each event for its webhooks in the event's own transaction, so that neither happens without the other. */
@Component
class Outbox {
    private final JdbcClient sql;
    private final Jobs jobs;
    private final Studies studies;
    private final Clock clock;

    /** @param text a line that chat tools show */
    private record Message(
            WebhookEvent type,
            String timestamp,
            Map<String, ? extends @Nullable Object> data,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String text) {}

    Outbox(JdbcClient sql, Jobs jobs, Studies studies, Clock clock) {
        this.studies = studies;
        this.sql = sql;
        this.jobs = jobs;
        this.clock = clock;
    }

    @EventListener
    void on(StudyEvent event) {
        send(
                message(event),
                event.study().id(),
                studies.monitorOf(event.study()).orElse(""));
    }

    @EventListener
    void on(AlarmRaised alarm) {
        var data = new LinkedHashMap<String, @Nullable Object>();
        data.put("monitor", alarm.monitor());
        data.put("alarm", alarm.alarm());
        data.put("batch", alarm.batch());
        data.put("study", alarm.study());
        data.put("limit", alarm.limit());
        data.put("value", alarm.value());
        data.put(
                "interval",
                alarm.interval() == null
                        ? null
                        : Map.of(
                                "lower",
                                alarm.interval().lower(),
                                "upper",
                                alarm.interval().upper(),
                                "level",
                                alarm.interval().level()));
        send(
                new Message(WebhookEvent.ALARM_RAISED, clock.instant().toString(), data, alarm.text()),
                "",
                alarm.monitor());
    }

    /** The ids are empty for an event that is not about a study, or a monitor. */
    private void send(Message message, String study, String monitor) {
        String type = EnumWords.of(message.type());
        sql.sql("""
                with added as (
                    insert into webhook_delivery (webhook_key, event, body)
                    select webhook_key, ?, ? from webhook
                    where active and ? = any (events) and (study_id is null or study_id = ?) and (monitor_id is null or monitor_id = ?)
                    for key share
                    returning webhook_key)
                select webhook_key from added order by 1""")
                .params(type, JsonMapper.shared().writeValueAsString(message), type, study, monitor)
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
        return new Message(type, clock.instant().toString(), data, null);
    }
}
