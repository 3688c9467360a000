package dev.querent.monitor;

import static java.util.Objects.requireNonNull;

import dev.querent.database.StoredJson;
import dev.querent.estimate.ManyEstimates;
import dev.querent.jobs.Jobs;
import dev.querent.problem.Problem;
import dev.querent.study.ChangeLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Judges a monitor's alarms, and tells of each raising once. */
@Service
class Alarms {
    private final JdbcClient sql;
    private final Batches batches;
    private final ManyEstimates estimates;
    private final ChangeLog changes;
    private final Jobs jobs;
    private final ApplicationEventPublisher events;
    private final TransactionTemplate transactions;

    /** See the table {@code alarm}. */
    private record Stored(long key, AlarmRule rule, int since, int toldUpTo, boolean raised) {}

    Alarms(
            JdbcClient sql,
            Batches batches,
            ManyEstimates estimates,
            ChangeLog changes,
            Jobs jobs,
            ApplicationEventPublisher events,
            TransactionTemplate transactions) {
        this.sql = sql;
        this.batches = batches;
        this.estimates = estimates;
        this.changes = changes;
        this.jobs = jobs;
        this.events = events;
        this.transactions = transactions;
    }

    List<AlarmRule> rules(long monitorKey) {
        return stored(monitorKey).stream().map(Stored::rule).toList();
    }

    /** As they were last judged. */
    List<String> raised(long monitorKey) {
        return stored(monitorKey).stream()
                .filter(Stored::raised)
                .map(alarm -> alarm.rule().name())
                .toList();
    }

    /** A limit that is chosen after a look at some batches is no fair test on those, so a new alarm follows only the later ones. */
    void replace(long monitorKey, List<AlarmRule> rules, int since) {
        List<Stored> old = stored(monitorKey);
        old.stream()
                .filter(alarm -> !rules.contains(alarm.rule()))
                .forEach(alarm -> sql.sql("delete from alarm where alarm_key = ?")
                        .param(alarm.key())
                        .update());
        rules.forEach(rule -> sql.sql(
                        "insert into alarm (monitor_key, name, rule, since) values (?, ?, ?, ?) on conflict do nothing")
                .params(monitorKey, rule.name(), StoredJson.write(rule), since)
                .update());
    }

    /** The caller holds the monitor's lock. */
    void acknowledge(Monitor monitor, String name) {
        Stored alarm = stored(monitor.key()).stream()
                .filter(each -> each.rule().name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("alarm", name));
        sql.sql("update alarm set since = greatest(since, ?), raised_at = null where alarm_key = ?")
                .params(batches.lastComplete(monitor.key()), alarm.key())
                .update();
        changes.record(ChangeLog.Of.MONITOR, monitor.key(), "The alarm " + Problem.quote(name) + " was acknowledged.");
    }

    /** Has them judged again, in the background. */
    void review(long monitorKey) {
        jobs.enqueue(AlarmJob.KIND, Long.toString(monitorKey));
    }

    /** Empty while an estimate is not ready. */
    Optional<List<AlarmView>> judge(Monitor monitor) {
        List<Stored> alarms = stored(monitor.key());
        List<Batch> complete = alarms.isEmpty() ? List.of() : complete(monitor);
        complete.stream().filter(batch -> !batch.followed()).forEach(batches::follow);
        var verdicts = new ArrayList<AlarmVerdict>();
        for (Stored alarm : alarms) {
            List<Batch> followed = complete.stream()
                    .filter(batch -> batch.position() > alarm.since())
                    .toList();
            Map<Long, ManyEstimates.Outcome> outcomes = estimates.attempt(
                    followed.stream().collect(Collectors.toMap(Batch::studyKey, Batch::progress)),
                    alarm.rule().test(monitor.definition()));
            if (outcomes.size() < followed.size()) {
                return Optional.empty();
            }
            verdicts.add(AlarmVerdict.of(alarm.rule(), followed, outcomes));
        }
        boolean settled = IntStream.range(0, alarms.size()).allMatch(k -> isNoted(alarms.get(k), verdicts.get(k)))
                || Boolean.TRUE.equals(transactions.execute(transaction -> note(monitor, alarms, complete, verdicts)));
        return settled ? Optional.of(verdicts.stream().map(AlarmVerdict::view).toList()) : Optional.empty();
    }

    private static boolean isNoted(Stored alarm, AlarmVerdict verdict) {
        return alarm.raised() == (verdict.raisedBy() != null);
    }

    /** False if anything has changed since the verdicts were reached. */
    private boolean note(Monitor monitor, List<Stored> alarms, List<Batch> complete, List<AlarmVerdict> verdicts) {
        boolean held = !sql.sql("select 1 from monitor where monitor_key = ? and id = ? for no key update")
                .params(monitor.key(), monitor.id())
                .query()
                .listOfRows()
                .isEmpty();
        if (!held
                || !stored(monitor.key()).equals(alarms)
                || !stamps(complete(monitor)).equals(stamps(complete))) {
            return false;
        }
        for (int k = 0; k < alarms.size(); k++) {
            Stored alarm = alarms.get(k);
            Batch raisedBy = verdicts.get(k).raisedBy();
            boolean tells = raisedBy != null && !alarm.raised() && raisedBy.position() > alarm.toldUpTo();
            sql.sql(
                            "update alarm set raised_at = case when ? then coalesce(raised_at, now()) end, told_up_to = ? where alarm_key = ?")
                    .params(
                            raisedBy != null,
                            tells ? requireNonNull(raisedBy).position() : alarm.toldUpTo(),
                            alarm.key())
                    .update();
            if (tells) {
                events.publishEvent(verdicts.get(k).event(monitor.id()));
            }
        }
        return true;
    }

    private List<Batch> complete(Monitor monitor) {
        return batches.all(monitor.key()).stream().filter(Batch::wasComplete).toList();
    }

    private static List<Long> stamps(List<Batch> some) {
        return some.stream().map(Batch::stamp).toList();
    }

    private List<Stored> stored(long monitorKey) {
        return sql.sql("select * from alarm where monitor_key = ? order by alarm_key")
                .param(monitorKey)
                .query((row, n) -> new Stored(
                        row.getLong("alarm_key"),
                        StoredJson.read(row.getString("rule"), AlarmRule.class),
                        row.getInt("since"),
                        row.getInt("told_up_to"),
                        row.getObject("raised_at") != null))
                .list();
    }
}
