package dev.querent.integration.tool;

import java.util.List;

/**
 * What a platform's webhook says.
 *
 * @param project empty if the event does not name one
 * @param deleted the ids of answers
 */
public record RemoteEvent(String project, List<RemoteAnswer> answers, List<String> deleted) {
    public RemoteEvent by(String annotator) {
        List<RemoteAnswer> renamed = answers.stream()
                .map(answer -> new RemoteAnswer(
                        answer.id(),
                        answer.taskId(),
                        answer.itemId(),
                        annotator,
                        answer.version(),
                        answer.kind(),
                        answer.values()))
                .toList();
        return new RemoteEvent(project, renamed, deleted);
    }
}
