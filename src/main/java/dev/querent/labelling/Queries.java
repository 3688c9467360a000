package dev.querent.labelling;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.platform.Problem;
import dev.querent.pool.Item;
import dev.querent.pool.PoolItems;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyLock;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyState;
import io.micrometer.core.instrument.MeterRegistry;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Hands out a study's items in queue order. Each method joins the caller's transaction, if there is one. */
@Service
public class Queries {
    private static final Duration UNTIL_RELEASED = Duration.ofDays(36_500);

    private static final int ALWAYS_FIT = 10;

    private final StudyProgress progress;
    private final LeaseStore leases;
    private final PoolItems items;
    private final StudyLock lock;
    private final MeterRegistry meters;

    record Extension(
            int extended,

            @Schema(description = "The extended ones; only the first, if they are very long.")
            List<Query> queries,

            @Schema(description = "Items asked for that the annotator no longer holds.")
            List<String> lost) {}

    private record Taken(List<LeaseStore.Lease> leases, Claim.@Nullable Reason reason) {}

    Queries(StudyProgress progress, LeaseStore leases, PoolItems items, StudyLock lock, MeterRegistry meters) {
        this.progress = progress;
        this.leases = leases;
        this.items = items;
        this.lock = lock;
        this.meters = meters;
    }

    Claim claim(Study study, String annotator, int count, Duration length) {
        if (study.task().labelsPerItem() > 1 && annotator.equals(AnnotatorNames.NAMELESS)) {
            throw Problem.invalid("annotator", "is needed, since several annotators answer each item");
        }
        return lease(study, annotator, count, length, false);
    }

    /**
     * Takes items for a platform, with all the answers that each needs. The holder keeps an item until it is answered or
     * released. An item whose answer is withdrawn comes again.
     */
    public Claim reserve(Study study, String holder, int count) {
        return lease(study, holder, count, UNTIL_RELEASED, true);
    }

    /** Plans the next round if enough of the last is answered, as a claim does that finds the queue empty. */
    public void moveOnIfEnough(Study study) {
        lock.holding(study, now -> progress.planIfEnough(study, now));
    }

    /** Puts items back in the queue; with no ids, all that this holder has. Gives their number. */
    public int release(Study study, String holder, @Nullable List<String> itemIds) {
        return lock.holding(study, now -> leases.release(study, holder, itemIds));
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
                show(study, held.subList(0, fitting)),
                asked.stream().filter(id -> !heldIds.contains(id)).toList());
    }

    private Claim lease(Study study, String holder, int count, Duration length, boolean whole) {
        Taken taken = lock.holding(study, now -> {
            Claim.Reason closed = closed(now);
            if (closed != null) {
                return new Taken(List.of(), closed);
            }
            List<LeaseStore.Lease> leased =
                    leases.take(study, holder, fitting(study, holder, count, whole), length, whole);
            int firstIssues =
                    (int) leased.stream().filter(LeaseStore.Lease::isFirstIssue).count();
            if (firstIssues > 0) {
                progress.countIssued(study, firstIssues);
            }
            return new Taken(
                    leased, leased.isEmpty() ? whyEmpty(whole ? now : progress.planIfEnough(study, now)) : null);
        });
        meters.counter("querent.queries").increment(taken.leases().size());
        return new Claim(show(study, taken.leases()), taken.reason());
    }

    /** Fewer, where the items are so long that they would not fit in memory together. */
    private int fitting(Study study, String holder, int count, boolean whole) {
        return count <= ALWAYS_FIT
                ? count
                : items.fitting(study.pool().key(), leases.freeRows(study, holder, count, whole));
    }

    private static Claim.@Nullable Reason closed(Progress now) {
        if (now.state() == StudyState.COMPLETE) {
            return Claim.Reason.COMPLETE;
        }
        return now.stopReason() != null ? Claim.Reason.STOPPED : now.paused() ? Claim.Reason.PAUSED : null;
    }

    private static Claim.Reason whyEmpty(Progress now) {
        return switch (now.state()) {
            case FAILED -> Claim.Reason.FAILED;
            case PREPARING -> Claim.Reason.PREPARING;
            default -> Claim.Reason.WAITING_FOR_LABELS;
        };
    }

    private List<Query> show(Study study, List<LeaseStore.Lease> leased) {
        Map<Integer, Item> byRow =
                items
                        .at(
                                study.pool().key(),
                                leased.stream().mapToInt(LeaseStore.Lease::row).toArray())
                        .stream()
                        .collect(Collectors.toMap(Item::row, item -> item));
        return leased.stream()
                .filter(lease -> byRow.containsKey(lease.row()))
                .map(lease -> new Query(
                        lease.itemId(), shown(study, requireNonNull(byRow.get(lease.row()))), lease.expiresAt()))
                .toList();
    }

    private static Map<String, @Nullable Object> shown(Study study, Item item) {
        var data = new LinkedHashMap<String, @Nullable Object>();
        study.task()
                .displayColumns()
                .forEach(column -> data.put(column, item.data().get(column)));
        return data;
    }
}
