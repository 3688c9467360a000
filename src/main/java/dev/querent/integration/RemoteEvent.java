package dev.querent.integration;

import java.util.List;

/**
 * What a platform's webhook says.
 *
 * @param project empty if the event does not name one
 * @param deleted the ids of answers
 */
public record RemoteEvent(String project, List<RemoteAnswer> answers, List<String> deleted) {}
