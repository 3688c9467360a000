package dev.querent.monitor;

import dev.querent.database.StoredJson;
import dev.querent.estimate.DerivedStore;
import dev.querent.estimate.JoinedEstimates;
import dev.querent.estimate.ManyEstimates;
import dev.querent.jobs.JobFailures;
import dev.querent.jobs.JobHandler;
import dev.querent.jobs.Jobs;
import dev.querent.problem.Problem;
import dev.querent.runtime.Secrets;
import dev.querent.stats.Change;
import dev.querent.stats.report.Estimate;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Estimates several batches as one pool, in a job, and keeps the result until one of their labels changes. */
@Service
class Joins implements JobHandler {
    private static final String KIND = "join";

    private final JdbcClient sql;
    private final Jobs jobs;
    private final Batches batches;
    private final Studies studies;
    private final Trends trends;
    private final JoinedEstimates joined;
    private final DerivedStore derived;

    /** A row of {@code joined_estimate}, which has no outcome yet while it waits. */
    record Stored(List<String> names, ManyEstimates.Request request, ManyEstimates.@Nullable Outcome outcome) {}

    Joins(
            JdbcClient sql,
            Jobs jobs,
            Batches batches,
            Studies studies,
            Trends trends,
            JoinedEstimates joined,
            DerivedStore derived) {
        this.sql = sql;
        this.jobs = jobs;
        this.batches = batches;
        this.studies = studies;
        this.trends = trends;
        this.joined = joined;
        this.derived = derived;
    }

    /** Empty while it is worked out. With {@code against}, the estimate's difference is that of the two. */
    Optional<Estimate> attempt(
            Monitor monitor, List<String> names, List<String> against, ManyEstimates.Request request) {
        List<Batch> all = batches.all(monitor.key());
        List<Batch> others = chosen("against", against, all);
        List<Batch> some = names.isEmpty()
                ? all.stream()
                        .filter(batch -> batch.isComplete() && !others.contains(batch))
                        .toList()
                : chosen("batches", names, all);
        if (some.isEmpty() || !Collections.disjoint(some, others)) {
            throw some.isEmpty()
                    ? Problem.invalid("batches", "the monitor has no complete batch to join; name those that you mean")
                    : Problem.invalid("against", "names a batch that is in batches too");
        }
        Optional<Estimate> first = estimate(monitor, some, request);
        if (others.isEmpty()) {
            return first;
        }
        if (request.comparisons().contrast() != null) {
            throw Problem.invalid("against", "gives the difference, as contrast does; leave one of the two out");
        }
        String statistic = request.query().statistic();
        if (!trends.meaning(some.get(0), statistic).equals(trends.meaning(others.get(0), statistic))) {
            throw Problem.invalid(
                    "against", "those batches have another label or statistic, so there is no difference to take");
        }
        Optional<Estimate> second = estimate(monitor, others, request);
        return first.flatMap(later ->
                second.map(earlier -> less(later, earlier, List.of(listed(some), listed(others)))));
    }

    private static Estimate less(Estimate later, Estimate earlier, List<String> names) {
        if (later.coefficients() != null) {
            throw Problem.invalid("against", "needs a statistic that is one number; the trend has each value's change");
        }
        Change change = Change.between(later.whole(), earlier.whole());
        return later.withDifference(new Estimate.Difference(
                        names,
                        change == null ? null : change.value(),
                        later.standardError() == null || earlier.standardError() == null
                                ? null
                                : Math.hypot(later.standardError(), earlier.standardError()),
                        change == null ? null : change.interval(),
                        later.labels() + earlier.labels()))
                .with(earlier.warnings().stream()
                        .filter(warning -> !later.warnings().contains(warning))
                        .toList());
    }

    private Optional<Estimate> estimate(Monitor monitor, List<Batch> some, ManyEstimates.Request request) {
        return asOne(monitor, some, request)
                .map(found -> found.with(trends.onSamples(some, request.query().statistic())));
    }

    private Optional<Estimate> asOne(Monitor monitor, List<Batch> some, ManyEstimates.Request request) {
        if (some.size() == 1) {
            return trends.outcomes(some, request)
                    .map(outcomes -> outcomes.get(some.get(0).studyKey()))
                    .map(ManyEstimates.Outcome::estimate);
        }
        if (some.stream().anyMatch(batch -> batch.progress().finishing())) {
            return Optional.empty();
        }
        String waiting =
                StoredJson.write(new Stored(some.stream().map(Batch::name).toList(), request, null));
        String task = HexFormat.of()
                .formatHex(Secrets.digest(waiting
                        + derived.build()
                        + some.stream().map(Batch::stamp).toList()));
        ManyEstimates.Outcome outcome =
                read(monitor.key(), task).map(Stored::outcome).orElse(null);
        if (outcome == null) {
            String subject = monitor.key() + "/" + task;
            if (!jobs.has(KIND, subject)) {
                jobs.requireRoom();
                sql.sql("delete from joined_estimate where monitor_key = ? and created_at < now() - interval '1 day'")
                        .param(monitor.key())
                        .update();
                sql.sql(
                                "insert into joined_estimate (monitor_key, task, result) values (?, ?, ?) on conflict do nothing")
                        .params(monitor.key(), task, waiting)
                        .update();
                jobs.ensure(KIND, subject);
            }
            return Optional.empty();
        }
        return Optional.of(Optional.ofNullable(outcome.estimate())
                .orElseThrow(() -> outcome.problem().orElseThrow()));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void run(String subject) {
        settle(subject, (monitorKey, stored) -> {
            var named = new LinkedHashMap<String, Study>();
            for (Batch batch : chosen("batches", stored.names(), batches.all(monitorKey))) {
                if (batch.progress().step() == 0) {
                    throw Problem.invalid(
                            "batches", "batch " + Problem.quote(batch.name()) + " has no labels yet; leave it out");
                }
                studies.find(batch.studyKey()).ifPresent(study -> named.put(batch.name(), study));
            }
            return joined.of(named, stored.request());
        });
    }

    @Override
    public void giveUp(String subject, Throwable failure) {
        settle(subject, (monitorKey, stored) -> {
            throw Problem.invalid("batches", "could not be joined. " + JobFailures.hint(failure));
        });
    }

    private void settle(String subject, BiFunction<Long, Stored, Estimate> work) {
        String[] parts = subject.split("/", 2);
        long monitorKey = Long.parseLong(parts[0]);
        read(monitorKey, parts[1])
                .filter(stored -> stored.outcome() == null)
                .ifPresent(stored -> sql.sql("update joined_estimate set result = ? where monitor_key = ? and task = ?")
                        .params(
                                StoredJson.write(new Stored(
                                        stored.names(),
                                        stored.request(),
                                        ManyEstimates.Outcome.of(() -> work.apply(monitorKey, stored)))),
                                monitorKey,
                                parts[1])
                        .update());
    }

    private Optional<Stored> read(long monitorKey, String task) {
        return sql.sql("select result from joined_estimate where monitor_key = ? and task = ?")
                .params(monitorKey, task)
                .query((row, n) -> StoredJson.read(row.getString(1), Stored.class))
                .optional();
    }

    /** In the monitor's order. */
    private static List<Batch> chosen(String field, List<String> names, List<Batch> all) {
        names.stream()
                .filter(name -> all.stream().noneMatch(batch -> batch.name().equals(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw Problem.invalid(field, "there is no batch " + Problem.quote(name));
                });
        return all.stream().filter(batch -> names.contains(batch.name())).toList();
    }

    private static String listed(List<Batch> some) {
        return some.stream().map(Batch::name).collect(Collectors.joining(","));
    }
}
