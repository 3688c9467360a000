package dev.querent.labelling;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.text.EnumWords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.support.TransactionTemplate;

/** Reads a study's record of answers. */
@Repository
public class AnswerLog {

    private static final int ROWS_PER_FETCH = 2000;
    private static final int ROWS_PER_PART = 10_000;

    private final JdbcClient sql;
    private final JdbcClient cursor;
    private final TransactionTemplate transactions;

    /**
     * An entry as it is shown.
     *
     * @param value a number, or one of the label's values; null in a study with questions
     * @param values there, the same by each question's name
     */
    public record AnswerView(
            String itemId,
            AnswerKind kind,
            @Nullable String annotator,
            @Nullable Object value,
            @Nullable String reason,
            Instant receivedAt,
            @Nullable String note,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, @Nullable Object> values,

            @Nullable Boolean swapped) {

        List<@Nullable Object> cells() {
            var cells = new ArrayList<@Nullable Object>(Arrays.asList(
                    SheetWriter.id(itemId),
                    EnumWords.of(kind),
                    annotator,
                    value,
                    reason,
                    receivedAt.toString(),
                    note,
                    swapped));
            cells.addAll(values == null ? List.of() : values.values());
            return cells;
        }
    }

    /** Entries as a sheet. */
    public record Entries(List<String> columns, Consumer<Consumer<List<@Nullable Object>>> rows) {}

    public record Logged(long key, String itemId, Entry entry, Instant receivedAt) {
        public AnswerView view(Study study) {
            Map<String, @Nullable Object> values = LabelText.decode(study, entry.labels());
            return new AnswerView(
                    itemId,
                    entry.kind(),
                    AnnotatorNames.shown(entry.annotator()),
                    values.get(Submission.UNNAMED),
                    entry.reason(),
                    receivedAt,
                    entry.note(),
                    study.hasQuestions() ? values : null,
                    entry.swapped());
        }
    }

    /** An item that has entries, with all of them, oldest first. */
    public record LoggedItem(int position, int round, int row, String itemId, List<Logged> history) {
        public ItemAnswers answers(Study study) {
            return ItemAnswers.of(study, history.stream().map(Logged::entry).toList());
        }
    }

    AnswerLog(JdbcClient sql, DataSource database, TransactionTemplate transactions) {
        var fetching = new JdbcTemplate(database);
        fetching.setFetchSize(ROWS_PER_FETCH);
        this.sql = sql;
        this.cursor = JdbcClient.create(fetching);
        this.transactions = transactions;
    }

    /** The entries so far, oldest first. They are read in parts when they are walked, which may be much later. */
    public Entries soFar(Study study) {
        long count = sql.sql("select count(*) from answer where study_key = ?")
                .param(study.key())
                .query(Long.class)
                .single();
        List<String> columns = Stream.concat(
                        Stream.of("itemId", "kind", "annotator", "value", "reason", "receivedAt", "note", "swapped"),
                        study.questionNames().stream().map(Submission::part))
                .toList();
        return new Entries(columns, reader -> {
            long after = -1;
            for (long left = count; left > 0; left -= ROWS_PER_PART) {
                int wanted = (int) Math.min(left, ROWS_PER_PART);
                List<Logged> part = read(study, null, null, after, wanted);
                if (part.size() < wanted) {
                    throw Problem.notFound("study", study.id());
                }
                part.forEach(entry -> reader.accept(entry.view(study).cells()));
                after = part.get(wanted - 1).key();
            }
        });
    }

    /** In the order of the queue, holding one at a time. */
    public void forEachItem(Study study, Consumer<LoggedItem> reader) {
        // The driver fetches in parts only within a transaction.
        transactions.executeWithoutResult(transaction -> cursor.sql("""
            select a.*, q.round, q.row, q.item_id from answer a join query q using (study_key, position)
            where study_key = ? order by position, answer_key""")
                .param(study.key())
                .query(rows -> {
                    for (boolean more = rows.next(); more; ) {
                        var item = new LoggedItem(
                                rows.getInt("position"),
                                rows.getInt("round"),
                                rows.getInt("row"),
                                rows.getString("item_id"),
                                new ArrayList<>());
                        for (; more && rows.getInt("position") == item.position(); more = rows.next()) {
                            item.history().add(logged(study, rows));
                        }
                        reader.accept(item);
                    }
                    return true;
                }));
    }

    public List<Logged> read(Study study, @Nullable String itemId, @Nullable String annotator, long after, int limit) {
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
                .query((row, n) -> logged(study, row))
                .list();
    }

    private static Logged logged(Study study, ResultSet row) throws SQLException {
        return new Logged(
                row.getLong("answer_key"),
                row.getString("item_id"),
                AnswerStore.entry(study, row),
                row.getObject("received_at", OffsetDateTime.class).toInstant());
    }
}
