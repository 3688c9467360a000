package dev.querent.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.AuditLog;
import dev.querent.access.Caller;
import dev.querent.access.Role;
import dev.querent.database.StoredJson;
import dev.querent.definition.StudyTemplate;
import dev.querent.judge.JudgeRequest;
import dev.querent.outgoing.Vault;
import dev.querent.problem.Problem;
import dev.querent.study.ChangeLog;
import dev.querent.text.Names;
import dev.querent.web.Paging;
import dev.querent.web.Search;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Creates, finds and changes monitors. */
@Service
class Monitors {
    private final JdbcClient sql;
    private final MonitorChecks checks;
    private final Alarms alarms;
    private final Batches batches;
    private final ChangeLog changes;
    private final Vault vault;

    Monitors(JdbcClient sql, MonitorChecks checks, Alarms alarms, Batches batches, ChangeLog changes, Vault vault) {
        this.sql = sql;
        this.checks = checks;
        this.alarms = alarms;
        this.batches = batches;
        this.changes = changes;
        this.vault = vault;
    }

    Monitor get(String id) {
        return one(id, "");
    }

    /** Holds it until the caller's transaction ends, so that its batches and changes take turns. */
    Monitor lock(String id) {
        return one(id, " for no key update");
    }

    Optional<Monitor> find(long key) {
        return sql.sql("select * from monitor where monitor_key = ? and id is not null")
                .param(key)
                .query(Monitor::read)
                .optional();
    }

    List<Monitor> list(Paging paging, Search search) {
        return sql.sql("select * from monitor where id is not null and " + Search.in("concat_ws(' ', id, description)")
                        + " and monitor_key > ? order by monitor_key limit ?")
                .params(search.text(), paging.after(), paging.fetchSize())
                .query(Monitor::read)
                .list();
    }

    /** False if it exists already, with the same body. */
    @Transactional
    boolean create(MonitorRequest given) {
        MonitorRequest request = given.withoutKey();
        String body = StoredJson.write(request);
        var definition = new MonitorDefinition(request.budget(), request.study(), request.judge());
        List<AlarmRule> rules = requireNonNullElse(request.alarms(), List.of());
        Optional<Long> key = sql.sql(
                        "insert into monitor (id, request, definition, created_by, secret, description) values (?, ?, ?, ?, ?, ?) on conflict (id) do nothing returning monitor_key")
                .params(request.id(), body, StoredJson.write(definition), AuditLog.name())
                .param(sealed(given.judge()))
                .param(request.description())
                .query(Long.class)
                .optional();
        if (key.isEmpty()) {
            String stored = sql.sql("select request from monitor where id = ?")
                    .param(request.id())
                    .query(String.class)
                    .single();
            if (!StoredJson.read(stored, MonitorRequest.class).equals(request)) {
                throw Problem.conflict("Monitor " + Problem.quote(request.id())
                        + " exists with another definition. Change it with PATCH, or choose another id.");
            }
            return false;
        }
        checks.run(definition, rules);
        checks.historyStudies(request.study());
        alarms.replace(key.get(), rules, 0);
        return true;
    }

    @Transactional
    void change(String id, MonitorChange change) {
        Monitor monitor = lock(id);
        MonitorDefinition old = monitor.definition();
        boolean removes = Boolean.TRUE.equals(change.removeJudge());
        if (removes && change.judge() != null) {
            throw Problem.invalid("removeJudge", "cannot go with judge; leave one of the two out");
        }
        JudgeRequest judge = removes
                ? null
                : change.judge() == null ? old.judge() : change.judge().withKey(null);
        var definition = new MonitorDefinition(
                requireNonNullElse(change.budget(), old.budget()),
                requireNonNullElse(change.study(), old.study()),
                judge);
        List<AlarmRule> oldRules = alarms.rules(monitor.key());
        List<AlarmRule> rules = requireNonNullElse(change.alarms(), oldRules);
        checks.run(definition, rules);
        if (change.alarms() == null) {
            rules.forEach(rule -> rule.requireSameStatistic(old, definition));
        }
        if (change.study() != null
                && !Objects.equals(change.study().historyStudies(), old.study().historyStudies())) {
            checks.historyStudies(change.study());
        }
        // A key must not follow a judge to another address.
        boolean keepsKey = judge != null
                && old.judge() != null
                && judge.url().equals(old.judge().url())
                && (change.judge() == null || change.judge().key() == null);
        String description = change.description() == null
                ? monitor.description()
                : change.description().isBlank() ? null : change.description();
        sql.sql(
                        "update monitor set definition = ?, revision = revision + ?, secret = ?, description = ? where monitor_key = ?")
                .params(StoredJson.write(definition), definition.equals(old) ? 0 : 1)
                .param(keepsKey ? monitor.secret() : sealed(change.judge()))
                .param(description)
                .param(monitor.key())
                .update();
        alarms.replace(monitor.key(), rules, batches.lastComplete(monitor.key()));
        Stream.of(
                        definition.budget() == old.budget()
                                ? null
                                : "The budget changed from %d to %d.".formatted(old.budget(), definition.budget()),
                        definition.study().equals(old.study())
                                ? null
                                : "The study changed in " + changedFields(old.study(), definition.study()) + ".",
                        Objects.equals(judge, old.judge()) && (keepsKey || judge == null)
                                ? null
                                : judge == null ? "The judge was removed." : "The judge changed.",
                        Set.copyOf(rules).equals(Set.copyOf(oldRules))
                                ? null
                                : "The alarms changed to: "
                                        + (rules.isEmpty()
                                                ? "none"
                                                : rules.stream()
                                                        .map(AlarmRule::inWords)
                                                        .collect(Collectors.joining("; ")))
                                        + ".",
                        Objects.equals(description, monitor.description()) ? null : "The description changed.")
                .filter(Objects::nonNull)
                .forEach(words -> changes.record(ChangeLog.Of.MONITOR, monitor.key(), words));
    }

    @Transactional
    void acknowledge(String id, String alarm) {
        alarms.acknowledge(lock(id), alarm);
    }

    MonitorView view(Monitor monitor, Caller caller) {
        MonitorDefinition definition = monitor.definition();
        return new MonitorView(
                monitor.id(),
                definition.budget(),
                definition.study(),
                caller.role() == Role.ADMIN ? definition.judge() : null,
                alarms.rules(monitor.key()),
                batches.count(monitor.key()),
                batches.openStudy(monitor.id(), null).orElse(null),
                alarms.raised(monitor.key()),
                monitor.description(),
                monitor.createdBy(),
                monitor.createdAt());
    }

    private static String changedFields(StudyTemplate before, StudyTemplate after) {
        JsonNode old = JsonMapper.shared().readTree(StoredJson.write(before));
        JsonNode now = JsonMapper.shared().readTree(StoredJson.write(after));
        return Stream.concat(old.propertyNames().stream(), now.propertyNames().stream())
                .distinct()
                .filter(field -> !old.path(field).equals(now.path(field)))
                .collect(Collectors.joining(", "));
    }

    private @Nullable String sealed(@Nullable JudgeRequest judge) {
        String key = judge == null ? null : judge.key();
        JudgeRequest.checkKey(key);
        return key == null || key.isBlank() ? null : vault.seal(key.strip());
    }

    private Monitor one(String id, String locking) {
        return Optional.of(id)
                .filter(given -> given.matches(Names.ID))
                .flatMap(given -> sql.sql("select * from monitor where id = ?" + locking)
                        .param(given)
                        .query(Monitor::read)
                        .optional())
                .orElseThrow(() -> Problem.notFound("monitor", id));
    }
}
