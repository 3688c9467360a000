package dev.querent.outgoing;

import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The operator's settings for outgoing calls.
 *
 * @param allow host names, addresses and CIDR ranges that may be called although they are private
 * @param timeout for a whole call, its answer included
 * @param settleTime how long a platform may take to show the effect of a call
 * @param retryDelays the waits between the attempts to deliver a webhook
 */
@ConfigurationProperties("querent.outgoing")
public record OutgoingSettings(
        @DefaultValue List<String> allow,
        @DefaultValue("30s") Duration timeout,
        @DefaultValue("5m") Duration settleTime,

        @DefaultValue({"5s", "5m", "30m", "2h", "5h", "10h", "14h", "20h", "24h"})
        List<Duration> retryDelays) {}
