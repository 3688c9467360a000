package dev.querent.integration;

import dev.querent.integration.tool.RemoteProject;
import dev.querent.labelling.queue.Queries;
import dev.querent.labelling.queue.Query;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps a link's tasks and the study's queue in step, each change in one transaction. */
@Service
class Reservations {
    private static final int AT_ONCE = 200;
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Queries queries;
    private final StudyProgress progress;
    private final LinkStore links;
    private final TaskStore tasks;
    private final KnownAnswers answers;

    Reservations(Queries queries, StudyProgress progress, LinkStore links, TaskStore tasks, KnownAnswers answers) {
        this.queries = queries;
        this.progress = progress;
        this.links = links;
        this.tasks = tasks;
        this.answers = answers;
    }

    /** Takes free items from the queue. True if there may be more. */
    @Transactional
    boolean reserve(Study study, Link link) {
        progress.lock(study);
        if (!links.hold(link)) {
            return false;
        }
        List<Query> reserved = queries.reserve(study, link.holder(), AT_ONCE).queries();
        tasks.add(link, reserved.stream().map(Reservations::task).toList());
        return reserved.size() == AT_ONCE;
    }

    /** Platforms show text, and refuse a null. */
    private static RemoteProject.NewTask task(Query query) {
        var data = new LinkedHashMap<String, String>();
        query.data()
                .forEach((column, value) -> data.put(
                        column,
                        value instanceof Double number
                                ? BigDecimal.valueOf(number)
                                        .stripTrailingZeros()
                                        .toPlainString()
                                : Objects.toString(value, "")));
        return new RemoteProject.NewTask(query.itemId(), data);
    }

    /** Gives back the items whose tasks are missing. Those that still need an answer are then reserved anew. */
    @Transactional
    void releaseMissing(Study study, Link link, Set<String> listed, OffsetDateTime sentBefore) {
        progress.lock(study);
        List<String> gone = tasks.markGone(link, listed, sentBefore);
        if (!gone.isEmpty()) {
            queries.release(study, link.holder(), gone);
        }
    }

    /** A few tasks that nobody answers must not hold up the next round for ever. */
    void moveOnIfStalled(Study study, Link link) {
        if (answers.areQuietFor(new KnownAnswers.Scope(study.key(), link.source()), PATIENCE)) {
            queries.moveOnIfEnough(study);
        }
    }

    @Transactional
    void endWith(Study study, Link link) {
        queries.release(study, link.holder(), null);
        links.delete(link);
    }
}
