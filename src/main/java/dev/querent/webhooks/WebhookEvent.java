package dev.querent.webhooks;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a webhook can be told of. */
enum WebhookEvent {
    @JsonProperty("round.opened")
    ROUND_OPENED,
    @JsonProperty("study.completed")
    STUDY_COMPLETED,
    @JsonProperty("study.stopped")
    STUDY_STOPPED,
    @JsonProperty("alarm.raised")
    ALARM_RAISED
}
