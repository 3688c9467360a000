package dev.querent.labelling.queue;

import dev.querent.database.AfterCommit;
import dev.querent.definition.items.Item;
import dev.querent.pool.PoolItems;
import dev.querent.problem.Problem;
import dev.querent.study.Progress;
import dev.querent.study.SharedWrite;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Leases items to those who claim them, in queue order. */
@Component
class ClaimWrites implements SharedWrite<LeaseStore.Wish, Claim> {
    private static final int ALWAYS_FIT = 10;

    private final StudyProgress progress;
    private final LeaseStore leases;
    private final PoolItems items;
    private final Counter given;

    ClaimWrites(StudyProgress progress, LeaseStore leases, PoolItems items, MeterRegistry meters) {
        this.progress = progress;
        this.leases = leases;
        this.items = items;
        this.given = meters.counter("querent.queries");
    }

    @Override
    public List<Outcome<Claim>> apply(Study study, Progress before, List<LeaseStore.Wish> wishes) {
        Claim.Reason closed = closed(before);
        if (closed != null) {
            return Collections.nCopies(wishes.size(), Outcome.of(new Claim(List.of(), closed)));
        }
        List<List<LeaseStore.Lease>> leased = leases.take(
                study, wishes.stream().map(wish -> fitting(study, wish)).toList());
        List<LeaseStore.Lease> all = leased.stream().flatMap(List::stream).toList();
        int firstIssues =
                (int) all.stream().filter(LeaseStore.Lease::isFirstIssue).count();
        if (firstIssues > 0) {
            progress.countIssued(study, firstIssues);
        }
        AfterCommit.run(() -> given.increment(all.size()));
        Iterator<Query> queries = show(study, all).iterator();
        var claims = new ArrayList<Outcome<Claim>>();
        Progress now = before;
        for (int i = 0; i < wishes.size(); i++) {
            List<Query> own =
                    leased.get(i).stream().map(lease -> queries.next()).toList();
            if (own.isEmpty() && !wishes.get(i).whole()) {
                now = progress.planIfEnough(study, now);
            }
            claims.add(Outcome.of(new Claim(own, own.isEmpty() ? whyEmpty(now) : null)));
        }
        return claims;
    }

    @Override
    public boolean isSmall(LeaseStore.Wish wish) {
        return wish.count() <= ALWAYS_FIT;
    }

    @Override
    public Class<Claim> answerType() {
        return Claim.class;
    }

    @Override
    public boolean isFinal(Claim claim) {
        return claim.reason() == null || !claim.reason().passesWithTime();
    }

    /** The study's display columns of each, in their order. */
    List<Query> show(Study study, List<LeaseStore.Lease> leased) {
        List<Item> found = items.at(
                study.pool().key(),
                leased.stream().mapToInt(LeaseStore.Lease::row).toArray());
        if (found.size() < leased.size()) {
            throw Problem.notFound("study", study.id());
        }
        return IntStream.range(0, leased.size())
                .mapToObj(i -> new Query(
                        leased.get(i).itemId(),
                        study.task().shownOf(found.get(i)),
                        leased.get(i).expiresAt()))
                .toList();
    }

    /** For fewer, where the items are so long that they would not fit in memory together. */
    private LeaseStore.Wish fitting(Study study, LeaseStore.Wish wish) {
        return isSmall(wish)
                ? wish
                : new LeaseStore.Wish(
                        wish.holder(),
                        items.fitting(study.pool().key(), leases.freeRows(study, wish)),
                        wish.length(),
                        wish.whole());
    }

    private static Claim.@Nullable Reason closed(Progress now) {
        return switch (now.state()) {
            case COMPLETE -> Claim.Reason.COMPLETE;
            case STOPPED -> Claim.Reason.STOPPED;
            default -> now.paused() ? Claim.Reason.PAUSED : now.stopReason() != null ? whyEmpty(now) : null;
        };
    }

    private static Claim.Reason whyEmpty(Progress now) {
        return switch (now.state()) {
            case FAILED -> Claim.Reason.FAILED;
            case PREPARING -> Claim.Reason.PREPARING;
            default -> Claim.Reason.WAITING_FOR_LABELS;
        };
    }
}
