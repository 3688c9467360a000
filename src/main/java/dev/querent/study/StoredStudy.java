package dev.querent.study;

import static java.util.Objects.requireNonNull;

import dev.querent.access.AuditLog;
import dev.querent.database.StoredJson;
import dev.querent.definition.ResolvedStudy;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.items.PoolView;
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
public class StoredStudy {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long studyKey;

    /** Null in the trash. */
    private @Nullable String id;

    private int revision;
    private long poolKey;
    private int poolSize;
    private @Nullable Long historyKey;
    private int historySize;
    private String request;
    private String definition;
    private String poolColumns;
    private String historyColumns;
    private Instant createdAt;
    private @Nullable String createdBy;
    private @Nullable String description;

    record Definition(
            String pool, String idColumn, @Nullable String historyPool, StudyDesign design, Task task) {}

    protected StoredStudy() {}

    public StoredStudy(StudyRequest request, PoolView pool, ResolvedStudy resolved, Task task, Instant now) {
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
        this.createdBy = AuditLog.name();
        this.description = request.description();
        this.createdAt = now.truncatedTo(ChronoUnit.MILLIS);
    }

    boolean isInTrash() {
        return id == null;
    }

    public long poolKey() {
        return poolKey;
    }

    @Nullable
    public Long historyKey() {
        return historyKey;
    }

    /** It and its pools may all come back under other ids. */
    public void restore(String newId, String pool, @Nullable String historyPool) {
        Definition old = StoredJson.read(definition, Definition.class);
        id = newId;
        definition = StoredJson.write(new Definition(pool, old.idColumn(), historyPool, old.design(), old.task()));
        revision = revision + 1;
    }

    void amend(Study amended) {
        Definition old = StoredJson.read(definition, Definition.class);
        definition = StoredJson.write(
                new Definition(old.pool(), old.idColumn(), old.historyPool(), amended.design(), amended.task()));
        description = amended.description();
        poolSize = amended.pool().size();
        poolColumns = StoredJson.write(amended.pool().columns());
        historyColumns = StoredJson.write(
                amended.history() == null ? List.of() : amended.history().columns());
        revision = revision + 1;
    }

    public boolean wasCreatedBy(StudyRequest other) {
        return StoredJson.read(request, StudyRequest.class).equals(other);
    }

    public Study study() {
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
        return new Study(
                studyKey,
                requireNonNull(id),
                pool,
                history,
                defined.design(),
                defined.task(),
                createdAt,
                createdBy,
                description);
    }
}
