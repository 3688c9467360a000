package dev.querent.integration.tool;

import java.util.List;

/**
 * A task or record in a platform's listing.
 *
 * @param itemId empty if it is not one of ours
 * @param showsAllAnswers false if the platform may be hiding some from our key
 */
public record RemoteTask(String id, String itemId, List<RemoteAnswer> answers, boolean showsAllAnswers) {}
