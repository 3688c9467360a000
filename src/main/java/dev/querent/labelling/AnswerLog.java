package dev.querent.labelling;

import dev.querent.platform.EnumWords;
import dev.querent.study.Study;
import dev.querent.table.SheetWriter;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads a study's record of answers. */
@Repository
public class AnswerLog {
    public static final List<String> COLUMNS = List.of("itemId", "kind", "annotator", "value", "reason", "receivedAt");

    private final JdbcClient sql;

    /**
     * An entry as it is shown.
     *
     * @param value a number, or one of the label's values
     */
    public record AnswerView(
            String itemId,
            AnswerKind kind,
            @Nullable String annotator,
            @Nullable Object value,
            @Nullable String reason,
            Instant receivedAt) {
        public List<@Nullable Object> cells() {
            return Arrays.asList(
                    SheetWriter.id(itemId), EnumWords.of(kind), annotator, value, reason, receivedAt.toString());
        }
    }

    record Logged(
            long key, String itemId, Entry entry, @Nullable Instant leasedAt, Instant receivedAt) {
        AnswerView view(Study study) {
            return new AnswerView(
                    itemId,
                    entry.kind(),
                    AnnotatorNames.shown(entry.annotator()),
                    LabelText.decode(study.design().label(), entry.value()),
                    entry.reason(),
                    receivedAt);
        }
    }

    AnswerLog(JdbcClient sql) {
        this.sql = sql;
    }

    /** Every entry, oldest first. */
    public List<AnswerView> all(Study study) {
        return read(study).stream().map(logged -> logged.view(study)).toList();
    }

    List<Logged> read(Study study) {
        return read(study, null, null, -1, Integer.MAX_VALUE);
    }

    List<Logged> read(Study study, @Nullable String itemId, @Nullable String annotator, long after, int limit) {
        return sql.sql("""
                        select a.*, (select item_id from query q where q.study_key = :study and q.position = a.position) from answer a
                        where study_key = :study and answer_key > :after and annotator = coalesce(:annotator::text, annotator)
                          and (:item::text is null or position = (select position from query where study_key = :study and item_id = :item::text))
                        order by answer_key limit :limit""")
                .param("study", study.key())
                .param("item", itemId)
                .param("annotator", annotator)
                .param("after", after)
                .param("limit", limit)
                .query((row, n) -> {
                    OffsetDateTime leasedAt = row.getObject("leased_at", OffsetDateTime.class);
                    return new Logged(
                            row.getLong("answer_key"),
                            row.getString("item_id"),
                            AnswerStore.entry(row),
                            leasedAt == null ? null : leasedAt.toInstant(),
                            row.getObject("received_at", OffsetDateTime.class).toInstant());
                })
                .list();
    }
}
