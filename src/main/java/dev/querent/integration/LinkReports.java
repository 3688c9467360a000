package dev.querent.integration;

import dev.querent.study.LinkStatus;
import dev.querent.study.Study;
import dev.querent.study.StudyLinks;
import java.util.List;
import org.springframework.stereotype.Component;

/** Says how links are doing. */
@Component
class LinkReports implements StudyLinks {
    private final LinkStore links;
    private final TaskStore tasks;
    private final KnownAnswers answers;

    LinkReports(LinkStore links, TaskStore tasks, KnownAnswers answers) {
        this.links = links;
        this.tasks = tasks;
        this.answers = answers;
    }

    @Override
    public List<LinkStatus> of(Study study) {
        return links.of(study.key()).map(link -> view(link).status()).stream().toList();
    }

    LinkView view(Link link) {
        var scope = new KnownAnswers.Scope(link.studyKey(), link.source());
        TaskStore.Counts sent = tasks.count(link);
        KnownAnswers.Counts heard = answers.count(scope);
        boolean refusesAll = sent.pushed() == 0 && !tasks.refused(link, 1).isEmpty();
        LinkView.State state = link.lastError() != null || refusesAll
                ? LinkView.State.FAILING
                : link.lastSyncAt() == null ? LinkView.State.STARTING : LinkView.State.ACTIVE;
        return new LinkView(
                link.platform(),
                link.url(),
                link.project(),
                link.field(),
                link.callbackUrl(),
                link.pollSeconds(),
                state,
                sent.pushed(),
                sent.waiting(),
                heard.received(),
                heard.refused(),
                heard.refused() == 0 ? List.of() : answers.refusals(scope),
                sent.waiting() == 0 ? List.of() : tasks.refused(link, KnownAnswers.SHOWN_REFUSALS),
                link.lastSyncAt(),
                link.lastError());
    }
}
