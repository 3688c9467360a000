package dev.querent.integration;

import dev.querent.integration.tool.RemoteProject;
import dev.querent.labelling.Labels;
import dev.querent.outgoing.CallFailure;
import dev.querent.study.Study;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Sends a link's waiting tasks. One bad task fails a whole call, so a refused call is halved until that one is alone. */
@Component
class TaskPusher {
    /** Argilla takes 500 at most, and smaller calls are less often in doubt. */
    private static final int TASKS_PER_CALL = 200;

    /** Past this the fault is likely the project's, and the next pass goes on. */
    private static final int REFUSALS_PER_PASS = 20;

    private final LinkStore links;
    private final TaskStore tasks;
    private final Labels labels;

    TaskPusher(LinkStore links, TaskStore tasks, Labels labels) {
        this.links = links;
        this.tasks = tasks;
        this.labels = labels;
    }

    void push(Study study, Link link, RemoteProject project) {
        if (project.ignoresRepeats()) {
            tasks.sendAgain(link);
        }
        forgetAnswered(study, link);
        OffsetDateTime start = links.now();
        int size = TASKS_PER_CALL;
        int refusals = 0;
        for (var next = tasks.takeNext(link, size, start); !next.isEmpty(); next = tasks.takeNext(link, size, start)) {
            try {
                Optional<String> receipt = project.push(next);
                if (receipt.isPresent()) {
                    links.setReceipt(link, receipt.get());
                    return;
                }
                tasks.markSent(
                        link, next.stream().map(RemoteProject.NewTask::itemId).toList());
                size = Math.min(2 * size, TASKS_PER_CALL);
            } catch (CallFailure failure) {
                if (!failure.isInDoubt()) {
                    tasks.sendAgain(link);
                }
                if (failure.isAboutTheBody() && next.size() == 1) {
                    tasks.markRefused(link, next.get(0).itemId(), failure.detail());
                    refusals++;
                }
                if (!failure.isAboutTheBody() || refusals == REFUSALS_PER_PASS) {
                    throw failure;
                }
                size = Math.max(1, next.size() / 2);
            }
        }
    }

    /** A refused item may have been answered or skipped in Querent itself. */
    private void forgetAnswered(Study study, Link link) {
        List<String> refused = tasks.refused(link, Integer.MAX_VALUE).stream()
                .map(RefusedItem::itemId)
                .toList();
        if (!refused.isEmpty()) {
            var needed = labels.answersNeeded(study, refused);
            tasks.forget(
                    link,
                    refused.stream()
                            .filter(item -> needed.getOrDefault(item, 0) == 0)
                            .toList());
        }
    }
}
