package dev.querent.integration;

import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.RemoteTask;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingSettings;
import dev.querent.outgoing.Vault;
import dev.querent.study.Study;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.stereotype.Service;

/** One pass over a link: it reads the platform's answers, and then sends it the tasks that it lacks. */
@Service
class Sync {

    private final AnnotationTools platforms;
    private final LinkStore links;
    private final TaskStore tasks;
    private final TaskPusher pusher;
    private final Reservations reservations;
    private final AnswerMirror mirror;
    private final Vault vault;
    private final Duration settleTime;

    Sync(
            AnnotationTools platforms,
            LinkStore links,
            TaskStore tasks,
            TaskPusher pusher,
            Reservations reservations,
            AnswerMirror mirror,
            Vault vault,
            OutgoingSettings settings) {
        this.platforms = platforms;
        this.links = links;
        this.tasks = tasks;
        this.pusher = pusher;
        this.reservations = reservations;
        this.mirror = mirror;
        this.vault = vault;
        this.settleTime = settings.settleTime();
    }

    /** @throws CallFailure if any part failed; the parts that could be done have been */
    void run(Study study, Link link) {
        RemoteProject project = platforms.open(link);
        // Polling works without the webhook, and answers must come in even while an import is stuck.
        var failures = new ArrayList<CallFailure>();
        attempt(() -> ensureWebhook(link, project), failures);
        var importing = new AtomicBoolean(link.receipt() != null);
        attempt(() -> importing.set(isImporting(link, project)), failures);
        reserve(study, link);

        OffsetDateTime settled = links.now().minus(settleTime);
        Set<String> listed = read(study, link, project, settled);
        links.markSynced(link);
        if (!importing.get()) {
            tasks.markSent(link, listed);
            reservations.releaseMissing(study, link, listed, settled);
            reserve(study, link);
            tasks.markSent(link, listed);
            attempt(() -> pusher.push(study, link, project), failures);
            reservations.moveOnIfStalled(study, link);
        }
        if (!failures.isEmpty()) {
            throw failures.get(failures.size() - 1);
        }
    }

    private static void attempt(Runnable part, List<CallFailure> failures) {
        try {
            part.run();
        } catch (CallFailure failure) {
            failures.add(failure);
        }
    }

    private void ensureWebhook(Link link, RemoteProject project) {
        if (link.callbackUrl() != null) {
            var known = new RemoteProject.Callback(
                    link.webhookId(), link.callbackUrl(), vault.open(link.sealedWebhookSecret()));
            RemoteProject.Callback actual = project.ensureWebhook(known);
            if (!actual.equals(known)) {
                links.setWebhook(link, actual.id(), vault.seal(actual.secret()));
            }
        }
    }

    private boolean isImporting(Link link, RemoteProject project) {
        RemoteProject.Import progress = link.receipt() == null ? null : project.progress(link.receipt());
        if (progress == null || !progress.ended()) {
            return progress != null;
        }
        links.setReceipt(link, null);
        if (progress.error() != null) {
            throw CallFailure.refused(progress.error());
        }
        return false;
    }

    private void reserve(Study study, Link link) {
        for (boolean more = true; more; ) {
            more = reservations.reserve(study, link);
        }
    }

    /** Takes in all of the project's answers, and gives the items that have a task there. */
    private Set<String> read(Study study, Link link, RemoteProject project, OffsetDateTime settled) {
        var seen = new HashSet<String>();
        var items = new HashSet<String>();
        var totals = new HashSet<Integer>();
        boolean more = true;
        for (int page = 0; more; page++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            RemoteProject.Listing listing = project.list(page);
            List<RemoteTask> ours = listing.tasks().stream()
                    .filter(task -> !task.itemId().isEmpty())
                    .toList();
            mirror.takeListing(study, link, ours, settled);
            ours.forEach(task -> items.add(task.itemId()));
            totals.add(listing.total());
            more = seen.addAll(listing.tasks().stream().map(RemoteTask::id).toList()) && seen.size() < listing.total();
        }
        // Pages shift when tasks are deleted meanwhile, and a task that was passed over must not be taken for missing.
        if (!totals.equals(Set.of(seen.size()))) {
            throw CallFailure.refused("The project's list of tasks changed while it was being read, or is incomplete.");
        }
        return items;
    }
}
