package dev.querent.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Refusals;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.items.PoolView;
import dev.querent.judge.JudgeRequest;
import dev.querent.judge.PromptTemplate;
import dev.querent.judging.JudgeEnded;
import dev.querent.judging.Judges;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.Vault;
import dev.querent.pool.JudgedColumns;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.ChangeLog;
import dev.querent.study.HistoryStudies;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.api.StudyEditor;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Makes the study of each batch, and gives it the judge's column when that is ready. */
@Service
class BatchStudies {
    private static final int LONGEST_ID = 64;

    private final Batches batches;
    private final Studies studies;
    private final StudyEditor editor;
    private final StudyProgress progress;
    private final HistoryStudies history;
    private final Pools pools;
    private final Judges judges;
    private final JudgedColumns judged;
    private final ChangeLog changes;
    private final Vault vault;
    private final JdbcClient sql;

    BatchStudies(
            Batches batches,
            Studies studies,
            StudyEditor editor,
            StudyProgress progress,
            HistoryStudies history,
            Pools pools,
            Judges judges,
            JudgedColumns judged,
            ChangeLog changes,
            Vault vault,
            JdbcClient sql) {
        this.batches = batches;
        this.studies = studies;
        this.editor = editor;
        this.progress = progress;
        this.history = history;
        this.pools = pools;
        this.judges = judges;
        this.judged = judged;
        this.changes = changes;
        this.vault = vault;
        this.sql = sql;
    }

    /** For a batch's study and its pool alike. */
    String freeId(String monitor, String name, Collection<String> taken) {
        String whole = monitor + "." + name;
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? "" : "-" + n)
                .map(suffix -> whole.substring(0, Math.min(whole.length(), LONGEST_ID - suffix.length())) + suffix)
                .filter(id -> !taken.contains(id)
                        && !sql.sql(
                                        "select exists (select from study where id = :id union all select from pool where id = :id)")
                                .param("id", id)
                                .query(Boolean.class)
                                .single())
                .findFirst()
                .orElseThrow();
    }

    /** The caller holds the monitor's lock. */
    void add(Monitor monitor, String name, int position, String digest, boolean sampled, PoolView uploaded) {
        MonitorDefinition definition = monitor.definition();
        List<Batch> earlier = batches.latest(monitor.key(), StudyRequest.MOST_HISTORY_STUDIES);
        List<Long> sources = Stream.concat(
                        earlier.stream().map(Batch::studyKey),
                        requireNonNullElse(definition.study().historyStudies(), List.<String>of()).stream()
                                .flatMap(id -> studies.named(id).stream())
                                .map(Study::key))
                .distinct()
                .toList();
        Study study = fitting(name, () -> {
            earlier.stream()
                    .limit(1)
                    .filter(last -> last.revision() == monitor.revision())
                    .forEach(last -> requireShownColumns(last, uploaded));
            PoolView pool = Refusals.renaming(field -> "judge." + field, () -> withJudge(monitor, uploaded));
            int budget = (int) Math.min(definition.budget(), definition.study().unlabelledIn(pool));
            return Refusals.renaming(
                    field -> "study." + field,
                    () -> editor.add(
                            definition.request(
                                    pool.id(),
                                    pool.id(),
                                    budget,
                                    position,
                                    !sources.isEmpty() || definition.study().history() != null),
                            pool));
        });
        sql.sql(
                        "insert into batch (study_key, monitor_key, pool_key, position, upload, name, revision, digest, sampled) values (?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(
                        study.key(),
                        monitor.key(),
                        uploaded.key(),
                        position,
                        monitor.positions() + 1,
                        name,
                        monitor.revision(),
                        digest,
                        sampled)
                .update();
        history.link(study, sources);
        progress.begin(
                study,
                earlier.isEmpty()
                        || earlier.get(0).isComplete()
                        || study.design().firstBudget() == 0);
        changes.record(ChangeLog.Of.MONITOR, monitor.key(), "The batch " + Problem.quote(name) + " was added.");
    }

    @EventListener
    void on(JudgeEnded ended) {
        sql.sql("select study_key from batch where pool_key = ?")
                .param(ended.poolKey())
                .query(Long.class)
                .optional()
                .flatMap(studies::find)
                .filter(found -> found.pool().column(ended.column()).isPresent())
                .ifPresent(found -> {
                    progress.lock(found);
                    Study study = studies.current(found);
                    Study filled = study.with(
                            study.pool()
                                    .with(
                                            study.pool().size(),
                                            pools.get(ended.poolKey()).columns()),
                            study.history(),
                            study.design());
                    studies.save(filled);
                    progress.receiveColumn(filled);
                });
    }

    /** Starts the judge, and gives the pool as it will be with the judge's column. */
    private PoolView withJudge(Monitor monitor, PoolView pool) {
        JudgeRequest judge = monitor.definition().judge();
        if (judge == null) {
            return pool;
        }
        try {
            judges.start(
                    pool,
                    MonitorDefinition.JUDGE,
                    judge.withKey(monitor.secret() == null ? null : vault.open(monitor.secret())));
        } catch (CallFailure unreadableKey) {
            throw Problem.conflict(unreadableKey.detail());
        }
        String column = monitor.definition().judgeColumn();
        judged.promise(
                pool.key(), column, PromptTemplate.of(judge.prompt(), pool).columns());
        List<String> classes =
                judge.label().type() == LabelScale.Type.CATEGORY ? judge.label().values() : null;
        var promised = classes == null
                ? new ColumnProfile(column, true, 0, null, null, 0.0, 1.0, null)
                : new ColumnProfile(
                        column,
                        false,
                        0,
                        null,
                        "",
                        null,
                        null,
                        classes.stream().collect(Collectors.toMap(word -> word, word -> "")));
        return pool.with(
                pool.size(),
                Stream.concat(pool.columns().stream(), Stream.of(promised)).toList());
    }

    /** Or annotators would label items that they cannot see. */
    private void requireShownColumns(Batch last, PoolView pool) {
        studies.find(last.studyKey()).stream()
                .flatMap(study -> study.task().displayColumns().stream())
                .filter(column -> pool.column(column).isEmpty())
                .findFirst()
                .ifPresent(column -> {
                    throw Problem.invalid(
                            "study.displayColumns",
                            "the file has no column " + Problem.quote(column)
                                    + ", which annotators saw in the batch before; add it, or name the columns to show");
                });
    }

    private static Study fitting(String name, Supplier<Study> creation) {
        try {
            return creation.get();
        } catch (Problem refusal) {
            throw new Problem(
                    refusal.type(),
                    "Batch " + Problem.quote(name) + " does not fit the monitor, so nothing was stored. "
                            + refusal.detail(),
                    refusal.errors());
        }
    }
}
