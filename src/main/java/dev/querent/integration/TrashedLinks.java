package dev.querent.integration;

import dev.querent.study.StudyTrashed;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** A study in the trash has no link, so that its project is free for another. The answers that came by it stay. */
@Component
class TrashedLinks {
    private final LinkStore links;

    TrashedLinks(LinkStore links) {
        this.links = links;
    }

    @EventListener
    void on(StudyTrashed trashed) {
        links.of(trashed.study().key()).ifPresent(links::delete);
    }
}
