package dev.querent.labelling.queue;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.TokenRevoked;
import dev.querent.labelling.AnnotatorNames;
import dev.querent.pool.PoolItems;
import dev.querent.problem.Problem;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyLock;
import dev.querent.study.StudyProgress;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** Hands out a study's items, and takes them back. Each method joins the caller's transaction, if there is one. */
@Service
public class Queries {
    private static final Duration UNTIL_RELEASED = Duration.ofDays(36_500);

    private final Studies studies;
    private final StudyProgress progress;
    private final ClaimWrites claims;
    private final LeaseStore leases;
    private final PoolItems items;
    private final StudyLock lock;

    record Extension(
            int extended,

            @Schema(description = "The extended ones; only the first, if they are very long.")
            List<Query> queries,

            @Schema(description = "Items asked for that the annotator no longer holds.")
            List<String> lost) {}

    Queries(
            Studies studies,
            StudyProgress progress,
            ClaimWrites claims,
            LeaseStore leases,
            PoolItems items,
            StudyLock lock) {
        this.studies = studies;
        this.progress = progress;
        this.claims = claims;
        this.leases = leases;
        this.items = items;
        this.lock = lock;
    }

    Claim claim(Study study, String annotator, int count, Duration length) {
        if (study.task().labelsPerItem() > 1 && annotator.equals(AnnotatorNames.NAMELESS)) {
            throw Problem.invalid("annotator", "is needed, since several annotators answer each item");
        }
        return lock.write(study, claims, new LeaseStore.Wish(annotator, count, length, false));
    }

    /**
     * Takes items for a platform, with all the answers that each needs. The holder keeps an item until it is answered or
     * released. An item whose answer is withdrawn comes again.
     */
    public Claim reserve(Study study, String holder, int count) {
        return lock.write(study, claims, new LeaseStore.Wish(holder, count, UNTIL_RELEASED, true));
    }

    /** Plans the next round if enough of the last is answered, as a claim does that finds the queue empty. */
    public void moveOnIfEnough(Study study) {
        lock.holding(study, now -> progress.planIfEnough(study, now));
    }

    /** Puts items back in the queue, and gives their number. With no ids, all that the holder has; with no holder, anyone's. */
    public int release(Study study, @Nullable String holder, @Nullable List<String> itemIds) {
        return lock.holding(study, now -> leases.release(study, holder, itemIds));
    }

    @EventListener
    void releaseOf(TokenRevoked revoked) {
        studies.named(revoked.study())
                .ifPresent(study -> release(study, AnnotatorNames.stored(revoked.annotator()), null));
    }

    Extension extend(Study study, String annotator, @Nullable List<String> itemIds, Duration length) {
        List<LeaseStore.Lease> held = lock.holding(study, now -> leases.extend(study, annotator, itemIds, length));
        Set<String> heldIds = held.stream().map(LeaseStore.Lease::itemId).collect(Collectors.toSet());
        List<String> asked = requireNonNullElse(itemIds, List.of());
        int fitting = items.fitting(
                study.pool().key(),
                held.stream().mapToInt(LeaseStore.Lease::row).toArray());
        return new Extension(
                held.size(),
                claims.show(study, held.subList(0, fitting)),
                asked.stream().filter(id -> !heldIds.contains(id)).toList());
    }
}
