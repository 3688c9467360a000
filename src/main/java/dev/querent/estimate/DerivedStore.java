package dev.querent.estimate;

import dev.querent.database.StoredJson;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.study.Study;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.info.BuildProperties;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Results of work on the whole pool. Their layout is no stored format, so a build reads only its own. */
@Repository
public class DerivedStore {
    /** Of the estimates that were asked of a study with other parameters, so many are kept. */
    private static final int MOST_REQUESTED = 30;

    private final JdbcClient sql;
    private final String build;

    /** Why some work has no result. The field is null where the fault is ours, and so worth another try. */
    public record Refusal(@Nullable String field, String message) {}

    DerivedStore(JdbcClient sql, ObjectProvider<BuildProperties> builds) {
        this.sql = sql;
        this.build = builds.stream()
                .map(properties -> String.valueOf(properties.getTime()))
                .findFirst()
                .orElse("unpackaged");
    }

    /**
     * The stamp of the stored result, if it is at least this one.
     *
     * @throws Problem if the work was refused, or failed
     */
    Optional<Long> stamp(Study study, Derivation derivation, long least) {
        return sql.sql(
                        "select stamp, refusal from derived where study_key = ? and task = ? and build = ? and stamp >= ?")
                .params(study.key(), StoredJson.write(derivation), build, least)
                .query((row, n) -> {
                    String refusal = row.getString(2);
                    if (refusal != null) {
                        throw explain(study, derivation, StoredJson.read(refusal, Refusal.class));
                    }
                    return row.getLong(1);
                })
                .optional();
    }

    boolean has(Study study, Derivation derivation, long stamp) {
        return read(study, derivation, stamp, 0, 0).isPresent();
    }

    /** A part of a result; empty if a newer one has taken its place. */
    Optional<byte[]> read(Study study, Derivation derivation, long stamp, int from, int length) {
        return sql.sql(
                        "select substring(bytes from ? for ?) from derived where study_key = ? and task = ? and build = ? and stamp = ?")
                .params(from + 1, length, study.key(), StoredJson.write(derivation), build, stamp)
                .query((row, n) -> row.getBytes(1))
                .optional();
    }

    void save(Study study, Derivation derivation, long stamp, byte[] bytes, @Nullable Refusal refusal) {
        save(study, StoredJson.write(derivation), stamp, bytes, refusal);
    }

    private void save(Study study, String task, long stamp, byte[] bytes, @Nullable Refusal refusal) {
        sql.sql("""
                insert into derived (study_key, task, stamp, build, refusal, bytes) values (?, ?, ?, ?, ?, ?)
                on conflict (study_key, task) do update
                set stamp = excluded.stamp, build = excluded.build, refusal = excluded.refusal, bytes = excluded.bytes
                where derived.stamp <= excluded.stamp""")
                .params(Arrays.asList(
                        study.key(), task, stamp, build, refusal == null ? null : StoredJson.write(refusal), bytes))
                .update();
    }

    interface Reader {
        void read(long studyKey, long stamp, byte[] bytes);
    }

    /** One task's results, of those of these studies that have one. */
    void readAll(Set<Long> studyKeys, String task, Reader reader) {
        sql.sql(
                        "select study_key, stamp, bytes from derived where study_key = any (?::bigint[]) and task = ? and build = ?")
                .params(studyKeys.toArray(Long[]::new), task, build)
                .query(row -> {
                    reader.read(row.getLong(1), row.getLong(2), row.getBytes(3));
                });
    }

    /** For a task that a request has put together, of which there can be any number. */
    void saveRequested(Study study, String task, long stamp, byte[] bytes) {
        sql.sql("""
                        delete from derived where (study_key, task) in (
                            select study_key, task from derived where study_key = ? and starts_with(task, '{"query"')
                            order by length(task) offset ?)""").params(study.key(), MOST_REQUESTED).update();
        save(study, task, stamp, bytes, null);
    }

    public String build() {
        return build;
    }

    private Problem explain(Study study, Derivation derivation, Refusal refusal) {
        if (refusal.field() != null) {
            return Problem.invalid(refusal.field(), refusal.message());
        }
        sql.sql("delete from derived where study_key = ? and task = ? and refusal is not null")
                .params(study.key(), StoredJson.write(derivation))
                .update();
        return new Problem(ProblemType.INTERNAL, refusal.message());
    }
}
