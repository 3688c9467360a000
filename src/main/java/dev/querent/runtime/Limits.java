package dev.querent.runtime;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The sizes past which a request gets 413 or 429.
 *
 * @param uploadSize the body of a pool upload, as sent
 * @param bodySize any other body, such as a file of labels
 * @param jsonSize a JSON body that is read whole
 * @param requestsPerMinute for each token, on each replica
 */
@ConfigurationProperties("querent.limits")
public record Limits(
        @DefaultValue("8GB") DataSize uploadSize,
        @DefaultValue("32GB") DataSize decompressedSize,
        @DefaultValue("256MB") DataSize bodySize,
        @DefaultValue("16MB") DataSize jsonSize,
        @DefaultValue("50000000") int rows,
        @DefaultValue("2000") int columns,
        @DefaultValue("1000000") int cellLength,
        @DefaultValue("64") int jsonDepth,
        @DefaultValue("200000") int labelsPerRequest,
        @DefaultValue("1000") int queuedJobs,
        @DefaultValue("300000") int requestsPerMinute) {}
