package dev.querent.study;

import dev.querent.jobs.Jobs;
import dev.querent.problem.Problem;
import dev.querent.stats.design.Round;
import dev.querent.stats.design.Step;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Keeps a study's counts, and starts the planner when they call for it. Every write to a study takes {@link #lock}
 * first, so writes to one study take turns on all replicas, and a round's last answer and the job that follows from it
 * commit together.
 */
@Service
public class StudyProgress {
    private final JdbcClient sql;
    private final Jobs jobs;
    private final StudyTexts texts;
    private final ApplicationEventPublisher events;

    /**
     * What a batch of answers changed; each count is negative where answers were withdrawn.
     *
     * @param movesLabels whether any item has another label, or skip, than before
     * @param firstRevised the first position whose label was replaced or taken back; past them all if none was
     */
    public record Change(int labelled, int skipped, int answeredInLastRound, boolean movesLabels, int firstRevised) {
        public static final Change NONE = new Change(0, 0, 0, false, Integer.MAX_VALUE);

        public Change plus(Change other) {
            return new Change(
                    labelled + other.labelled,
                    skipped + other.skipped,
                    answeredInLastRound + other.answeredInLastRound,
                    movesLabels || other.movesLabels,
                    Math.min(firstRevised, other.firstRevised));
        }
    }

    StudyProgress(JdbcClient sql, Jobs jobs, StudyTexts texts, ApplicationEventPublisher events) {
        this.texts = texts;
        this.sql = sql;
        this.jobs = jobs;
        this.events = events;
    }

    public Progress read(Study study) {
        return one(
                study,
                sql.sql("select * from progress where study_key = ? and not trashed")
                        .param(study.key()));
    }

    /** Holds the study until the caller's transaction ends. */
    @Transactional(propagation = Propagation.MANDATORY)
    public Progress lock(Study study) {
        // Leases come and go by the thousand, so no plan may scan them whole because they were few when it was made.
        // The time-out frees the study from a replica that hangs or is cut off while it holds the lock.
        return one(study, sql.sql("""
                select *, set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true),
                    set_config('idle_in_transaction_session_timeout', '1min', true)
                from progress where study_key = ? and not trashed for update""").param(study.key()));
    }

    public void countIssued(Study study, int items) {
        update(study, "issued = issued + ?", items);
    }

    public void countAnswers(Study study, Progress before, Change change) {
        follow(
                study,
                before,
                update(
                        study,
                        """
                labelled = labelled + ?, skipped = skipped + ?, round_open = round_open - ?,
                finished = finished and ?, revisions = revisions + ?, sample_version = version + 1""",
                        change.labelled(),
                        change.skipped(),
                        change.answeredInLastRound(),
                        !change.movesLabels(),
                        before.restsOn(change.firstRevised()) ? 1 : 0));
    }

    /** For a query that found the queue empty: plans the next round if enough of the last is answered. */
    public Progress planIfEnough(Study study, Progress now) {
        return now.mayPlanEarly(study.waitsForLabels()) ? plan(study, false) : now;
    }

    /** Unless it is planned {@code atOnce}, its first round waits for the first claim, and so learns from what has been labelled elsewhere by then. */
    public void begin(Study study, boolean atOnce) {
        sql.sql("insert into progress (study_key, budget) values (?, ?)")
                .params(study.key(), study.design().firstBudget())
                .update();
        texts.start(study);
        if (atOnce) {
            plan(study, false);
        }
    }

    public void set(Study study, Progress before, int budget, boolean paused, boolean stopIgnored) {
        if (stopIgnored && before.stopped()) {
            update(study, "stop_reason = null, finished = false");
        }
        follow(
                study,
                before,
                update(study, "budget = ?, paused = ?, stop_ignored = ?, error = null", budget, paused, stopIgnored));
    }

    /** Counts as a step, which outdates the summaries and any planning under way. A stop says nothing of new items. */
    public void amend(Study study, boolean addsItems) {
        texts.start(study);
        update(study, """
                step = step + 1, sample_version = version + 1, revisions = revisions + 1, finished = false,
                stop_reason = case when ? then null else stop_reason end""", addsItems);
    }

    /** For a study whose planning has waited for a judge's column. */
    public void receiveColumn(Study study) {
        amend(study, false);
        jobs.wake(PlanningJob.KIND, Long.toString(study.key()));
    }

    /** The items that leave the last round were never issued. The state stays as it was, until the budget is set. */
    public Progress cut(Study study, Progress before, int drawn) {
        int dropped = before.drawn() - drawn;
        return update(
                study,
                "target = ?, drawn = ?, round_size = round_size - ?, round_open = round_open - ?, fitted = least(fitted, ?)",
                drawn,
                drawn,
                dropped,
                dropped,
                drawn);
    }

    /** From then on nothing reads or writes the study. */
    public void moveToTrash(Study study) {
        update(study, "trashed = true");
    }

    public void takeFromTrash(Study study) {
        Progress now = update(study, "trashed = false");
        if (now.planning()) {
            plan(study, now.refitOnly());
        }
        events.publishEvent(new StepStored(study));
    }

    /** @param seen where the study stood when the planner began; labels may have changed since */
    void recordStep(Study study, Progress seen, Progress before, Step step) {
        int next = before.step() + 1;
        boolean refits = !step.refit().byName().isEmpty();
        update(
                study,
                """
                step = ?, refit_step = ?, fitted = ?, revisions_seen = ?, planning_since = null, refit_only = false,
                stop_reason = ?, sample_version = version + 1""",
                next,
                refits ? next : before.refitStep(),
                refits ? before.drawn() : before.fitted(),
                seen.revisions(),
                step instanceof Step.Stop stop ? stop.reason() : null);
        boolean current = before.sampleVersion() == seen.sampleVersion();
        Progress after;
        if (step instanceof Step.Draw draw) {
            Round round = draw.draws().rounds().get(before.rounds());
            after = update(
                    study,
                    "budget = ?, rounds = ?, target = ?, drawn = ?, round_size = ?, round_open = ?, finished = false",
                    draw.budget(),
                    round.number(),
                    round.target(),
                    draw.draws().size(),
                    round.size(),
                    round.size());
            if (round.size() > 0) {
                events.publishEvent(new StudyEvent.RoundOpened(study, round.number(), round.size()));
            }
        } else if (step instanceof Step.Stop stop) {
            after = update(study, "finished = ?", current);
            if (!before.stopped()) {
                events.publishEvent(new StudyEvent.Stopped(study, stop.reason()));
            }
        } else if (before.refitOnly() || (before.stopped() && !before.allDrawn())) {
            after = update(study, "finished = false");
        } else {
            after = update(study, "target = greatest(target, budget), finished = ?", current && before.allAnswered());
        }
        events.publishEvent(new StepStored(study));
        follow(study, before, after);
    }

    void fail(Study study, String error) {
        update(study, "error = ?, planning_since = null", error);
    }

    private void follow(Study study, Progress before, Progress after) {
        if (after.needsStep() || after.needsRefit()) {
            plan(study, !after.needsStep());
        }
        if (after.state() == StudyState.COMPLETE && before.state() != StudyState.COMPLETE) {
            events.publishEvent(new StudyEvent.Completed(study));
        }
    }

    private Progress plan(Study study, boolean refitOnly) {
        jobs.enqueue(PlanningJob.KIND, Long.toString(study.key()));
        return update(
                study, "planning_since = date_trunc('milliseconds', clock_timestamp()), refit_only = ?", refitOnly);
    }

    private Progress update(Study study, String assignments, @Nullable Object... values) {
        return one(
                study,
                sql.sql("update progress set " + assignments
                                + ", version = version + 1 where study_key = ? returning *")
                        .params(Arrays.asList(values))
                        .param(study.key()));
    }

    private static Progress one(Study study, JdbcClient.StatementSpec statement) {
        return statement
                .query(StudyProgress::progress)
                .optional()
                .orElseThrow(() -> Problem.notFound("study", study.id()));
    }

    /** From a row of the table {@code progress}. */
    public static Progress progress(ResultSet row, int number) throws SQLException {
        OffsetDateTime planningSince = row.getObject("planning_since", OffsetDateTime.class);
        return new Progress(
                row.getInt("budget"),
                row.getBoolean("paused"),
                planningSince == null ? null : planningSince.toInstant(),
                row.getBoolean("refit_only"),
                row.getString("error"),
                row.getString("stop_reason"),
                row.getBoolean("stop_ignored"),
                row.getBoolean("finished"),
                row.getInt("rounds"),
                row.getInt("target"),
                row.getInt("drawn"),
                row.getInt("round_size"),
                row.getInt("round_open"),
                row.getInt("issued"),
                row.getInt("labelled"),
                row.getInt("skipped"),
                row.getInt("step"),
                row.getInt("refit_step"),
                row.getInt("fitted"),
                row.getLong("revisions"),
                row.getLong("revisions_seen"),
                row.getLong("version"),
                row.getLong("sample_version"));
    }
}
