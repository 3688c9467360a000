package dev.querent.labelling;

import static java.util.Objects.requireNonNull;

import dev.querent.platform.Problem;
import dev.querent.pool.Item;
import dev.querent.pool.PoolItems;
import dev.querent.study.Progress;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyState;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Hands out a study's items in queue order. Each method joins the caller's transaction, if there is one. */
@Service
public class Queries {
    private static final Duration UNTIL_RELEASED = Duration.ofDays(36_500);

    private final StudyProgress progress;
    private final LeaseStore leases;
    private final PoolItems items;
    private final TransactionTemplate transactions;
    private final MeterRegistry meters;

    private record Taken(List<LeaseStore.Lease> leases, Claim.@Nullable Reason reason) {}

    Queries(
            StudyProgress progress,
            LeaseStore leases,
            PoolItems items,
            TransactionTemplate transactions,
            MeterRegistry meters) {
        this.progress = progress;
        this.leases = leases;
        this.items = items;
        this.transactions = transactions;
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
        locked(study, now -> progress.planIfEnough(study, now));
    }

    /** Puts items back in the queue; with no ids, all that this holder has. Gives their number. */
    public int release(Study study, String holder, @Nullable List<String> itemIds) {
        return locked(study, now -> leases.release(study, holder, itemIds));
    }

    List<Query> extend(Study study, String annotator, @Nullable List<String> itemIds, Duration length) {
        return show(study, locked(study, now -> leases.extend(study, annotator, itemIds, length)));
    }

    private Claim lease(Study study, String holder, int count, Duration length, boolean whole) {
        Taken taken = locked(study, now -> {
            Claim.Reason closed = closed(now);
            if (closed != null) {
                return new Taken(List.of(), closed);
            }
            List<LeaseStore.Lease> leased = leases.take(study, holder, count, length, whole);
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

    private <T> T locked(Study study, Function<Progress, T> work) {
        return requireNonNull(transactions.execute(transaction -> work.apply(progress.lock(study))));
    }
}
