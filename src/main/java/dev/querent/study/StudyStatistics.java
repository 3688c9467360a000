package dev.querent.study;

import dev.querent.database.StoredJson;
import dev.querent.definition.ColumnFinder;
import dev.querent.definition.StatisticSpecs;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** A study's statistics: those it was created with, then those added since. */
@Service
public class StudyStatistics {
    private final Studies studies;
    private final StudyProgress progress;
    private final ChangeLog changes;
    private final JdbcClient sql;

    public record Addition(StatisticSpec statistic, boolean isNew) {}

    StudyStatistics(Studies studies, StudyProgress progress, ChangeLog changes, JdbcClient sql) {
        this.changes = changes;
        this.studies = studies;
        this.progress = progress;
        this.sql = sql;
    }

    public List<StatisticSpec> all(Study study) {
        List<StatisticSpec> added = sql.sql("select spec from statistic where study_key = ? order by position")
                .param(study.key())
                .query((row, n) -> StoredJson.read(row.getString(1), StatisticSpec.class))
                .list();
        return Stream.concat(study.design().statistics().stream(), added.stream())
                .toList();
    }

    /** With no name, the first. */
    public StatisticSpec named(Study study, @Nullable String name) {
        if (name == null) {
            return study.design().statistics().get(0);
        }
        List<StatisticSpec> all = all(study);
        return find(all, name)
                .orElseThrow(() -> Problem.invalid(
                        "statistic",
                        "the study has none called " + Problem.quote(name) + ", only "
                                + all.stream()
                                        .map(spec -> Problem.quote(spec.nameOrType()))
                                        .collect(Collectors.joining(", "))));
    }

    @Transactional
    public Addition add(Study found, StatisticSpec request) {
        progress.lock(found);
        Study before = studies.current(found);
        Study study = studies.withNewColumns(before);
        StatisticSpec spec =
                StatisticSpecs.resolve("", request, study.design().asked(), new ColumnFinder(study.pool()));
        List<StatisticSpec> all = all(study);
        Optional<StatisticSpec> existing = find(all, spec.nameOrType());
        if (existing.isPresent()) {
            if (!existing.get().equals(spec)) {
                throw Problem.conflict("The study has another statistic called " + Problem.quote(spec.nameOrType())
                        + ". Choose a new name.");
            }
            return new Addition(spec, false);
        }
        if (spec.weight() != null) {
            throw Problem.invalid(
                    "weight", "only the statistics that a study is created with steer its sampling; leave it out");
        }
        if (all.size() >= StatisticSpecs.MAX_COUNT) {
            throw new Problem(
                    ProblemType.TOO_LARGE, "A study has at most " + StatisticSpecs.MAX_COUNT + " statistics.");
        }
        if (!study.equals(before)) {
            studies.save(study);
        }
        sql.sql("insert into statistic (study_key, position, spec) values (?, ?, ?)")
                .params(study.key(), all.size(), StoredJson.write(spec))
                .update();
        changes.record(
                ChangeLog.Of.STUDY, study.key(), "The statistic " + Problem.quote(spec.nameOrType()) + " was added.");
        return new Addition(spec, true);
    }

    private static Optional<StatisticSpec> find(List<StatisticSpec> specs, String name) {
        return specs.stream().filter(spec -> spec.nameOrType().equals(name)).findFirst();
    }
}
