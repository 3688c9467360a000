package dev.querent.study;

import static java.util.Objects.requireNonNull;

import dev.querent.platform.StoredJson;
import dev.querent.pool.PoolView;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.spec.StudyDesign;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A study's own row. */
@Entity
@Table(name = "study")
class StoredStudy {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long studyKey;

    private String id;
    private long poolKey;
    private int poolSize;
    private @Nullable Long historyKey;
    private int historySize;
    private String request;
    private String definition;
    private String poolColumns;
    private String historyColumns;
    private Instant createdAt;

    record Definition(
            String pool, String idColumn, @Nullable String historyPool, StudyDesign design, Task task) {}

    protected StoredStudy() {}

    StoredStudy(StudyRequest request, PoolView pool, ResolvedStudy resolved, Task task, Instant now) {
        PoolView history = resolved.history();
        this.id = request.id();
        this.poolKey = pool.key();
        this.poolSize = pool.size();
        this.historyKey = history == null ? null : history.key();
        this.historySize = history == null ? 0 : history.size();
        this.request = StoredJson.write(request);
        this.definition = StoredJson.write(new Definition(
                pool.id(), pool.idColumn(), history == null ? null : history.id(), resolved.design(), task));
        this.poolColumns = StoredJson.write(pool.columns());
        this.historyColumns = StoredJson.write(history == null ? List.of() : history.columns());
        this.createdAt = now.truncatedTo(ChronoUnit.MILLIS);
    }

    boolean wasCreatedBy(StudyRequest other) {
        return StoredJson.read(request, StudyRequest.class).equals(other);
    }

    Study study() {
        Definition defined = StoredJson.read(definition, Definition.class);
        var pool = new PoolView(
                poolKey,
                defined.pool(),
                defined.idColumn(),
                poolSize,
                StoredJson.readList(poolColumns, ColumnProfile.class));
        PoolView history = historyKey == null
                ? null
                : new PoolView(
                        historyKey,
                        requireNonNull(defined.historyPool()),
                        "",
                        historySize,
                        StoredJson.readList(historyColumns, ColumnProfile.class));
        return new Study(studyKey, id, pool, history, defined.design(), defined.task(), createdAt);
    }
}
