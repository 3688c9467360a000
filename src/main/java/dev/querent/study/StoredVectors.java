package dev.querent.study;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.stats.data.Vectors;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Named arrays of doubles, kept in chunks. An array that several steps add to is read as one. */
@Repository
class StoredVectors {
    private static final int CHUNK = 1 << 17;

    private final JdbcClient sql;

    private record Chunk(String name, int step, int number, int length) {}

    StoredVectors(JdbcClient sql) {
        this.sql = sql;
    }

    void append(long studyKey, int step, String name, double[] values, int from) {
        int start = from;
        do {
            int length = Math.min(CHUNK, values.length - start);
            var bytes = ByteBuffer.allocate(length * Double.BYTES);
            bytes.asDoubleBuffer().put(values, start, length);
            sql.sql("insert into vector (study_key, name, step, chunk, bytes) values (?, ?, ?, ?, ?)")
                    .params(studyKey, name, step, (start - from) / CHUNK, bytes.array())
                    .update();
            start += length;
        } while (start < values.length);
    }

    void delete(long studyKey, String prefix) {
        sql.sql("delete from vector where study_key = ? and starts_with(name, ?)")
                .params(studyKey, prefix)
                .update();
    }

    /** Deletes what the last step stored under names with this prefix, and gives that step. */
    int deleteLast(long studyKey, String prefix) {
        return sql.sql("""
        with deleted as (
            delete from vector where study_key = :study and starts_with(name, :prefix)
                and step = (select max(step) from vector where study_key = :study and starts_with(name, :prefix))
            returning step)
        select max(step) from deleted""")
                .param("study", studyKey)
                .param("prefix", prefix)
                .query(Integer.class)
                .single();
    }

    /** What a range of steps stored under names with this prefix, by the rest of the name. */
    Vectors read(long studyKey, String prefix, int firstStep, int lastStep) {
        List<Chunk> chunks = sql.sql("""
                        select name, step, chunk, octet_length(bytes) / 8 from vector
                        where study_key = ? and starts_with(name, ?) and step between ? and ? order by name, step, chunk""")
                .params(studyKey, prefix, firstStep, lastStep)
                .query((row, n) -> new Chunk(row.getString(1), row.getInt(2), row.getInt(3), row.getInt(4)))
                .list();
        var arrays = new LinkedHashMap<String, double[]>();
        chunks.stream()
                .collect(Collectors.groupingBy(Chunk::name, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, parts) -> arrays.put(name.substring(prefix.length()), join(studyKey, parts)));
        return new Vectors(arrays);
    }

    /** One chunk at a time, so that no more than the array itself is held. */
    private double[] join(long studyKey, List<Chunk> chunks) {
        var joined = java.nio.DoubleBuffer.allocate(
                chunks.stream().mapToInt(Chunk::length).sum());
        for (Chunk chunk : chunks) {
            sql.sql("select bytes from vector where study_key = ? and name = ? and step = ? and chunk = ?")
                    .params(studyKey, chunk.name(), chunk.step(), chunk.number())
                    .query((row, n) -> ByteBuffer.wrap(row.getBytes(1)))
                    .optional()
                    .ifPresentOrElse(bytes -> joined.put(bytes.asDoubleBuffer()), () -> {
                        throw new Problem(ProblemType.NOT_FOUND, "The study has been deleted.");
                    });
        }
        return joined.array();
    }
}
