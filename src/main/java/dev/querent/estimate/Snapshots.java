package dev.querent.estimate;

import static java.util.Objects.requireNonNull;

import dev.querent.labelling.QueryTable;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyRounds;
import java.util.Map;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Reads a study at one moment, while others write to it. */
@Component
class Snapshots {
    private final Studies studies;
    private final StudyProgress progress;
    private final StudyRounds rounds;
    private final QueryTable queries;
    private final TransactionTemplate oneMoment;

    /** @param answers those that the statistic is about */
    record Snapshot(Study study, Progress progress, Draws draws, Answers answers, Map<Integer, double[]> uncorrected) {}

    Snapshots(
            Studies studies,
            StudyProgress progress,
            StudyRounds rounds,
            QueryTable queries,
            PlatformTransactionManager transactions) {
        this.studies = studies;
        this.progress = progress;
        this.rounds = rounds;
        this.queries = queries;
        this.oneMoment = new TransactionTemplate(transactions);
        oneMoment.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
    }

    /** Whatever else the function reads from the database is of the same moment. */
    <T> T read(Study found, StatisticSpec spec, Function<Snapshot, T> gather) {
        return requireNonNull(oneMoment.execute(transaction -> {
            Progress now = progress.read(found);
            Study study = studies.current(found);
            Answers answers = ResponseVariable.of(study.design(), spec)
                    .answers(question -> queries.answers(study, question, now.drawn()));
            return gather.apply(
                    new Snapshot(study, now, rounds.draws(study, now), answers, queries.uncorrected(study)));
        }));
    }
}
