package dev.querent.integration;

import dev.querent.integration.KnownAnswers.Scope;
import dev.querent.integration.KnownAnswers.Stored;
import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.RemoteEvent;
import dev.querent.integration.tool.RemoteTask;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Keeps the newest state of each of a platform's answers, in whatever order and however often news of it comes. Only
 * a change reaches the study, so an answer that an admin has voided does not come back with the next poll.
 */
@Service
class AnswerMirror {
    /** No pool has a longer id. */
    private static final int MAX_ITEM_ID_LENGTH = 800;

    private final KnownAnswers known;
    private final AnswerRelay relay;
    private final StudyProgress progress;

    AnswerMirror(KnownAnswers known, AnswerRelay relay, StudyProgress progress) {
        this.known = known;
        this.relay = relay;
        this.progress = progress;
    }

    @Transactional
    EventResult takeEvent(Study study, String source, @Nullable String field, RemoteEvent event) {
        progress.lock(study);
        var scope = new Scope(study.key(), source);
        List<KnownAnswer> news = Stream.concat(
                        judge(event.answers().stream(), LabelFields.of(study, field)),
                        event.deleted().stream().map(KnownAnswer::deleted))
                .toList();
        return take(study, scope, news, OffsetDateTime.MIN);
    }

    /**
     * A listing also tells what has been deleted, or is back, but it may be older than a webhook's news. So it is
     * believed in that only for answers that last changed before {@code settled}.
     */
    @Transactional
    void takeListing(Study study, Link link, List<RemoteTask> tasks, OffsetDateTime settled) {
        progress.lock(study);
        var scope = new Scope(study.key(), link.source());
        var news = new ArrayList<>(
                judge(tasks.stream().flatMap(task -> task.answers().stream()), LabelFields.of(study, link.field()))
                        .toList());
        Set<String> listed = news.stream().map(KnownAnswer::id).collect(Collectors.toSet());
        for (Stored stored : known.ofTasks(
                scope, tasks.stream().filter(RemoteTask::showsAllAnswers).map(RemoteTask::id))) {
            if (!listed.contains(stored.answer().id()) && stored.changedAt().isBefore(settled)) {
                news.add(stored.answer().asDeleted());
            }
        }
        take(study, scope, news, settled);
    }

    /** Oldest first, since an item's first answer is the one that counts. */
    private static Stream<KnownAnswer> judge(Stream<RemoteAnswer> answers, LabelFields fields) {
        return answers.filter(answer -> !answer.id().isEmpty()
                        && !answer.itemId().isEmpty()
                        && answer.itemId().length() <= MAX_ITEM_ID_LENGTH)
                .map(answer -> KnownAnswer.of(answer, fields))
                .sorted(Comparator.comparingLong(KnownAnswer::version));
    }

    private EventResult take(Study study, Scope scope, List<KnownAnswer> news, OffsetDateTime settled) {
        var before = new HashMap<String, Stored>();
        known.withIds(scope, news.stream().map(KnownAnswer::id))
                .forEach(stored -> before.put(stored.answer().id(), stored));
        var changed = new ArrayList<KnownAnswer>();
        var refusals = new ArrayList<Refusal>();
        for (KnownAnswer heard : news) {
            Stored stored = before.get(heard.id());
            KnownAnswer old = stored == null ? null : stored.answer();
            KnownAnswer now = stored == null ? heard : merge(stored, heard, settled);
            if (!now.equals(old)) {
                known.save(scope, now);
                before.put(now.id(), new Stored(now, OffsetDateTime.MAX));
            }
            if (old == null ? now.isAnswer() : matters(old, now)) {
                changed.add(now);
            } else if (now.fault() != null) {
                refusals.add(new Refusal(now.itemId(), now.annotator(), now.fault()));
            }
        }
        return relay.send(study, scope, changed).plus(refusals);
    }

    private static KnownAnswer merge(Stored stored, KnownAnswer heard, OffsetDateTime settled) {
        KnownAnswer old = stored.answer();
        if (heard.verdict() == KnownAnswer.Verdict.DELETED) {
            return old.asDeleted();
        }
        boolean stale = switch (old.verdict()) {
            case DELETED -> !stored.changedAt().isBefore(settled);
            // Only a webhook tells for sure that a model made an answer; a listing of the same version knows less.
            case MACHINE -> heard.version() <= old.version();
            case LABEL, SKIP, NONE -> heard.version() < old.version();
        };
        KnownAnswer now = heard.after(old);
        return stale ? old : now.isAnswer() && now.equals(old.withFault(null)) ? old : now;
    }

    /** An answer that the study refused is offered again, as its item may have been issued since. */
    private static boolean matters(KnownAnswer old, KnownAnswer now) {
        boolean same = old.verdict() == now.verdict() && old.value().equals(now.value());
        return (old.isAnswer() || now.isAnswer()) && (!same || old.fault() != null);
    }
}
