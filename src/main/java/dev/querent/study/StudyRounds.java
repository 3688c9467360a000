package dev.querent.study;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.database.StoredJson;
import dev.querent.jobs.JobPostponed;
import dev.querent.problem.Problem;
import dev.querent.stats.Planner;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Round;
import dev.querent.stats.design.Step;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The record of a study's draws. A stored draw is never computed again; only items that nobody has seen can leave it. */
@Service
public class StudyRounds {
    private static final String DRAWN = "drawn/";
    private static final String REFIT = "refit/";
    private static final long CACHED_NUMBERS = 4_000_000;

    private final StoredVectors vectors;
    private final JdbcClient sql;
    private final Cache<Moment, Draws> draws = Caffeine.newBuilder()
            .maximumWeight(CACHED_NUMBERS)
            .<Moment, Draws>weigher((moment, drawn) -> 100 + drawn.size() * (2 + moment.rounds()))
            .softValues()
            .build();

    private record Moment(long studyKey, int rounds, int drawn, int poolSize) {}

    StudyRounds(StoredVectors vectors, JdbcClient sql) {
        this.vectors = vectors;
        this.sql = sql;
    }

    public List<Round> list(Study study, Progress progress) {
        return sql.sql("select * from round where study_key = ? and number <= ? order by number")
                .params(study.key(), progress.rounds())
                .query((row, n) -> new Round(
                        row.getInt("number"),
                        row.getInt("size"),
                        row.getInt("target"),
                        row.getDouble("threshold"),
                        row.getString("learner"),
                        row.getDouble("tau"),
                        row.getDouble("min_probability"),
                        row.getDouble("max_probability"),
                        StoredJson.readList(row.getString("warnings"), Warning.class),
                        row.getInt("take")))
                .list();
    }

    public Draws draws(Study study, Progress progress) {
        return progress.rounds() == 0
                ? Draws.none(study.pool().size())
                : requireNonNull(draws.get(
                        new Moment(
                                study.key(),
                                progress.rounds(),
                                progress.drawn(),
                                study.pool().size()),
                        moment -> readDraws(study, progress)));
    }

    /** The refitted predictions. They span the pool, so only the latest are kept, and only a job reads them. */
    public Vectors refit(Study study, Progress progress) {
        try {
            Vectors refit = vectors.read(study.key(), REFIT, progress.refitStep(), progress.refitStep());
            if (progress.refitStep() > 0 && refit.byName().isEmpty()) {
                throw new JobPostponed(Duration.ZERO);
            }
            return refit;
        } catch (Problem replacedWhileRead) {
            throw new JobPostponed(Duration.ZERO);
        }
    }

    public PastRounds past(Study study, Progress progress) {
        return new PastRounds() {
            @Override
            public Draws draws() {
                return StudyRounds.this.draws(study, progress);
            }

            @Override
            public double[] scores(int round) {
                return vectors.read(study.key(), poolScores(round), 0, progress.step())
                        .get("");
            }

            @Override
            public Vectors refit() {
                return StudyRounds.this.refit(study, progress);
            }
        };
    }

    void store(Study study, Progress before, Step step) {
        int number = before.step() + 1;
        if (!step.refit().byName().isEmpty()) {
            vectors.delete(study.key(), REFIT);
        }
        step.refit().byName().forEach((name, values) -> vectors.append(study.key(), number, REFIT + name, values, 0));
        if (!(step instanceof Step.Draw draw)) {
            return;
        }
        Draws all = draw.draws();
        Round round = all.rounds().get(before.rounds());
        sql.sql("""
                insert into round (study_key, number, size, target, threshold, learner, tau, min_probability, max_probability, warnings, take)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(
                        study.key(),
                        round.number(),
                        round.size(),
                        round.target(),
                        round.threshold(),
                        round.learner(),
                        round.tau(),
                        round.minProbability(),
                        round.maxProbability(),
                        StoredJson.write(round.warnings()),
                        round.take())
                .update();
        vectors.append(study.key(), number, poolScores(round.number()), draw.scores(), 0);
        storeDrawn(study, number, all, before.drawn());
    }

    /** Ends the last round at so many items in all. */
    public void cut(Study study, Progress before, int size) {
        Draws all = readDraws(study, before);
        int start = before.drawn() - before.roundSize();
        Draws kept = all.cutAt(size);
        storeDrawn(study, vectors.deleteLast(study.key(), DRAWN), kept, start);
        DoubleSummaryStatistics probabilities = DoubleStream.of(
                        Planner.probabilities(past(study, before).with(kept, () -> Vectors.NONE)))
                .filter(each -> each > 0)
                .summaryStatistics();
        sql.sql(
                        "update round set size = ?, target = ?, threshold = ?, min_probability = ?, max_probability = ? where study_key = ? and number = ?")
                .params(
                        size - start,
                        size,
                        all.keys()[size],
                        probabilities.getMin(),
                        probabilities.getMax(),
                        study.key(),
                        before.rounds())
                .update();
    }

    /** What the last round adds to the earlier ones, which have so many items. */
    private void storeDrawn(Study study, int step, Draws all, int earlierItems) {
        vectors.append(
                study.key(),
                step,
                DRAWN + "rows",
                IntStream.of(all.rows()).asDoubleStream().toArray(),
                earlierItems);
        vectors.append(study.key(), step, DRAWN + "keys", all.keys(), earlierItems);
        int last = all.rounds().size();
        for (int round = 1; round <= last; round++) {
            vectors.append(
                    study.key(),
                    step,
                    DRAWN + "scores/" + round,
                    all.scores()[round - 1],
                    round == last ? 0 : earlierItems);
        }
    }

    private Draws readDraws(Study study, Progress progress) {
        Vectors drawn = vectors.read(study.key(), DRAWN, 0, progress.step());
        if (!drawn.has("rows")) {
            throw Problem.notFound("study", study.id());
        }
        return new Draws(
                study.pool().size(),
                list(study, progress),
                DoubleStream.of(drawn.get("rows")).mapToInt(row -> (int) row).toArray(),
                drawn.get("keys"),
                IntStream.rangeClosed(1, progress.rounds())
                        .mapToObj(round -> drawn.get("scores/" + round))
                        .toArray(double[][]::new));
    }

    private static String poolScores(int round) {
        return "pool/scores/" + round + "/";
    }
}
