package dev.querent.labelling.review;

import static java.util.Objects.requireNonNull;

import dev.querent.labelling.AnswerKind;
import dev.querent.labelling.AnswerLog;
import dev.querent.labelling.Entry;
import dev.querent.labelling.ItemAnswers;
import dev.querent.labelling.queue.LeaseStore;
import dev.querent.pool.PoolItems;
import dev.querent.stats.KrippendorffAlpha;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Sums up a study's record of answers by annotator, holding one item's entries at a time. */
@Service
class AnnotatorReports {
    private final AnswerLog log;
    private final LeaseStore leases;
    private final PoolItems items;
    private final JdbcClient sql;

    AnnotatorReports(AnswerLog log, LeaseStore leases, PoolItems items, JdbcClient sql) {
        this.items = items;
        this.log = log;
        this.leases = leases;
        this.sql = sql;
    }

    /** About the labels for one question, by its place. */
    AnnotatorReport of(Study study, int question) {
        var tallies = new TreeMap<String, AnnotatorTally>();
        var shared = new ArrayList<double[]>();
        var guesses = new ModelGuesses(study, study.design().asked().get(question), answeredRows(study), items);
        log.forEachItem(study, logged -> {
            ItemAnswers item = logged.answers(study);
            for (AnswerLog.Logged each : logged.history()) {
                Entry entry = each.entry();
                if (entry.kind() != AnswerKind.OVERRULE && entry.kind() != AnswerKind.LIFT) {
                    tallies.computeIfAbsent(entry.annotator(), name -> new AnnotatorTally())
                            .note(entry);
                }
            }
            double[] labels = item.labelsFor(question).toArray();
            item.current()
                    .forEach(entry -> requireNonNull(tallies.get(entry.annotator()))
                            .count(
                                    entry.labels()[question],
                                    labels,
                                    guesses.distance(logged.row(), entry.labels()[question])));
            if (labels.length > 1) {
                shared.add(labels);
            }
        });
        LabelScale.Type type = study.prompts().get(question).label().type();
        double alpha = KrippendorffAlpha.of(shared, type);
        Map<String, Double> seconds = secondsPerAnswer(study);
        return new AnnotatorReport(
                tallies.entrySet().stream()
                        .map(tally -> tally.getValue()
                                .view(tally.getKey(), seconds.get(tally.getKey()), type != LabelScale.Type.CATEGORY))
                        .toList(),
                new AnnotatorReport.AgreementView(Double.isFinite(alpha) ? alpha : null, shared.size()),
                leases.holders(study));
    }

    private int[] answeredRows(Study study) {
        return sql
                .sql("select row from query where study_key = ? and answered_by <> '{}'")
                .param(study.key())
                .query((row, n) -> row.getInt(1))
                .list()
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /**
     * Each annotator's median. Answers that arrive together share the time since their lease began, or since the
     * delivery before if that is later.
     */
    private Map<String, Double> secondsPerAnswer(Study study) {
        var medians = new HashMap<String, Double>();
        sql.sql("""
                with delivery as (
                    select annotator, count(*) as answers,
                        received_at - greatest(min(leased_at), lag(received_at) over (partition by annotator order by received_at)) as took
                    from answer where study_key = ? and leased_at is not null group by annotator, received_at),
                timed as (
                    select *, greatest(0, floor(1000 * extract(epoch from took)))::float8 / 1000 / answers as seconds from delivery),
                ranked as (
                    select annotator, seconds, sum(answers) over (partition by annotator order by seconds) as so_far,
                        sum(answers) over (partition by annotator) as total
                    from timed)
                select annotator, min(seconds) from ranked where 2 * so_far > total group by annotator""").param(study.key()).query(row -> {
            medians.put(row.getString(1), row.getDouble(2));
        });
        return medians;
    }
}
