package dev.querent.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.querent.platform.Paging;
import dev.querent.platform.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Finds studies. A key is never used twice and its study never changes, so those are cached; an id is always looked up. */
@Service
public class Studies {
    private final StudyRepository repository;
    private final JdbcClient sql;
    private final Cache<Long, Study> byKey =
            Caffeine.newBuilder().maximumSize(500).softValues().build();

    Studies(StudyRepository repository, JdbcClient sql) {
        this.repository = repository;
        this.sql = sql;
    }

    /** Refuses an unknown id with a 404. */
    public Study get(String id) {
        return keyOf(id).flatMap(this::load).orElseThrow(() -> Problem.notFound("study", id));
    }

    public Optional<Study> find(long key) {
        return sql.sql("select study_key from study where study_key = ?")
                .param(key)
                .query((row, n) -> row.getLong(1))
                .optional()
                .flatMap(this::load);
    }

    /** For a job, to which a study that was deleted before or during its work is no failure. */
    public void whileItExists(long key, Consumer<Study> work) {
        try {
            find(key).ifPresent(work);
        } catch (RuntimeException failure) {
            if (find(key).isPresent()) {
                throw failure;
            }
        }
    }

    Optional<Long> keyOf(String id) {
        return sql.sql("select study_key from study where id = ?")
                .param(id)
                .query((row, n) -> row.getLong(1))
                .optional();
    }

    List<Study> list(Paging paging) {
        return sql
                .sql("select study_key from study where study_key > ? order by study_key limit ?")
                .params(paging.after(), paging.fetchSize())
                .query((row, n) -> row.getLong(1))
                .list()
                .stream()
                .flatMap(key -> load(key).stream())
                .toList();
    }

    private Optional<Study> load(long key) {
        Study cached = byKey.getIfPresent(key);
        if (cached != null) {
            return Optional.of(cached);
        }
        Optional<Study> stored = repository.findByStudyKey(key).map(StoredStudy::study);
        stored.ifPresent(study -> byKey.put(key, study));
        return stored;
    }
}
