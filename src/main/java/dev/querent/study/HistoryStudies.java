package dev.querent.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.CellFrames;
import dev.querent.definition.items.PoolView;
import dev.querent.pool.PackedTexts;
import dev.querent.pool.PoolItems;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Overlay;
import dev.querent.stats.data.StackedFrame;
import dev.querent.stats.data.Texts;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.table.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The earlier studies whose labels train a study's models. Those labels are read as they stand at each planning, and enter no estimate. */
@Service
public class HistoryStudies {
    /** The newest studies come first, and older labels than these would add little. */
    static final int MOST_LABELS = 5000;

    /** No column of a pool can have such a name. */
    private static final String LABELS = "\0label";

    private final JdbcClient sql;
    private final Studies studies;
    private final StudyFrames frames;
    private final PoolItems items;
    private final PackedTexts texts;

    /** A study's design with the names of its history's labels, and that history. */
    record Training(StudyDesign design, @Nullable Frame history) {}

    /** Some labelled items of one earlier study; their labels are as {@code [item][question]}. */
    private record Labelled(long poolKey, int[] rows, List<String> ids, List<String[]> cells, List<double[]> labels) {}

    HistoryStudies(JdbcClient sql, Studies studies, StudyFrames frames, PoolItems items, PackedTexts texts) {
        this.sql = sql;
        this.studies = studies;
        this.frames = frames;
        this.items = items;
        this.texts = texts;
    }

    /** The keys of the studies that a request names. Each must ask what this one asks, and have the columns that it reads. */
    public List<Long> named(Study study, List<String> ids) {
        return ids.stream()
                .distinct()
                .map(id -> {
                    Study source = studies.named(id)
                            .filter(found -> found.key() != study.key())
                            .map(studies::withNewColumns)
                            .orElseThrow(() -> Problem.invalid(
                                    "historyStudies", "there is no earlier study " + Problem.quote(id)));
                    if (places(study, source).isEmpty()) {
                        throw Problem.invalid(
                                "historyStudies",
                                "study " + Problem.quote(id)
                                        + " has another label or other questions, so its answers mean something else");
                    }
                    study.design().inputColumns().stream()
                            .filter(name -> source.pool().column(name).isEmpty())
                            .findFirst()
                            .ifPresent(name -> {
                                throw Problem.invalid(
                                        "historyStudies",
                                        "the items of study " + Problem.quote(id) + " have no column "
                                                + Problem.quote(name) + ", which this study reads");
                            });
                    return source.key();
                })
                .toList();
    }

    public void link(Study study, List<Long> sources) {
        sql.sql(
                        "insert into study_history select ?, study_key from study where study_key = any (?::bigint[]) for key share")
                .params(study.key(), sources.toArray(Long[]::new))
                .update();
    }

    /** The newest first. */
    public List<String> ids(Study study) {
        return sql.sql(
                        "select id from study_history h join study s on s.study_key = source_key where h.study_key = ? and id is not null order by source_key desc")
                .param(study.key())
                .query((row, n) -> row.getString(1))
                .list();
    }

    Training training(Study study, StudyDesign design) {
        List<String> columns = design.inputColumns();
        var found = new ArrayList<Labelled>();
        int room = MOST_LABELS;
        for (long key : sql.sql("select source_key from study_history where study_key = ? order by 1 desc")
                .param(study.key())
                .query((row, n) -> row.getLong(1))
                .list()) {
            Study source = room == 0 ? null : studies.find(key).orElse(null);
            if (source != null && !places(study, source).isEmpty()) {
                found.add(read(study, source, columns, room));
                room -= found.get(found.size() - 1).rows().length;
            }
        }
        Frame pooled = frames.history(study);
        if (room == MOST_LABELS) {
            return new Training(design, pooled);
        }
        List<Question> asked = design.asked().stream()
                .map(question -> question.withHistoryLabels(
                        requireNonNullElse(question.historyLabelColumn(), LABELS + question.name())))
                .toList();
        Frame earlier = frame(found, columns, asked, design.policy());
        return new Training(
                design.with(asked, design.statistics()),
                pooled == null ? earlier : new StackedFrame(List.of(pooled, earlier)));
    }

    /** For each of the study's questions, its place among the source's; none unless the source has them all. */
    private static List<Integer> places(Study study, Study source) {
        List<Question> theirs = source.design().asked();
        List<Question> ours = study.design().asked();
        List<Integer> places = ours.stream()
                .flatMap(question -> IntStream.range(0, theirs.size())
                        .filter(k -> theirs.get(k).label().equals(question.label())
                                && (theirs.get(k).name().equals(question.name()) || theirs.size() * ours.size() == 1))
                        .boxed())
                .toList();
        return places.size() == ours.size() ? places : List.of();
    }

    private Labelled read(Study study, Study source, List<String> columns, int most) {
        long poolKey = source.pool().key();
        List<Integer> places = places(study, source);
        Map<Integer, double[]> labels = new LinkedHashMap<>();
        sql.sql(
                        "select row, labels from query where study_key = ? and needed = 0 and labels is not null order by position limit ?")
                .params(source.key(), most)
                .query(row -> {
                    Double[] all = (Double[]) row.getArray(2).getArray();
                    labels.put(
                            row.getInt(1),
                            places.stream()
                                    .mapToDouble(k -> requireNonNullElse(all[k], Double.NaN))
                                    .toArray());
                });
        List<Question> asked = places.stream().map(source.design().asked()::get).toList();
        if (source.design().labelledColumn() != null) {
            int[] rows = items.filledRows(poolKey, source.design().labelledColumn(), most - labels.size());
            List<String[]> cells = items.cells(
                    poolKey,
                    rows,
                    asked.stream()
                            .map(question -> requireNonNull(question.labelledColumn()))
                            .toList());
            IntStream.range(0, cells.size())
                    .forEach(i -> labels.put(
                            rows[i],
                            IntStream.range(0, asked.size())
                                    .mapToDouble(q -> asked.get(q).label().code(cells.get(i)[q]))
                                    .toArray()));
        }
        int[] rows = labels.keySet().stream().mapToInt(row -> row).toArray();
        PoolView pool = studies.withNewColumns(source).pool();
        List<String[]> cells = items.cells(
                poolKey,
                rows,
                columns.stream()
                        .map(name -> pool.column(name).map(ColumnProfile::name).orElse(name))
                        .toList());
        int[] usable = IntStream.range(0, cells.size())
                .filter(i -> Column.allFinite(requireNonNull(labels.get(rows[i])))
                        && isComplete(study, columns, cells.get(i)))
                .toArray();
        int[] kept = IntStream.of(usable).map(i -> rows[i]).toArray();
        return new Labelled(
                poolKey,
                kept,
                items.ids(poolKey, kept),
                IntStream.of(usable).mapToObj(cells::get).toList(),
                IntStream.of(kept)
                        .mapToObj(row -> requireNonNull(labels.get(row)))
                        .toList());
    }

    /** Whether an item has what the study's statistics read. Its predictions and features may have gaps. */
    private static boolean isComplete(Study study, List<String> columns, String[] cells) {
        return study.design().completeColumns().stream().allMatch(name -> {
            String cell = cells[columns.indexOf(name)];
            return study.pool().column(name).orElseThrow().numeric()
                    ? !Double.isNaN(Cells.number(cell))
                    : !cell.isBlank();
        });
    }

    private Frame frame(List<Labelled> found, List<String> columns, List<Question> asked, Policy policy) {
        ArrayFrame inputs = CellFrames.of(
                found.stream().flatMap(some -> some.ids().stream()).toList(),
                columns,
                found.stream().flatMap(some -> some.cells().stream()).toList());
        var read = new HashMap<String, Texts>();
        for (String column : policy.textColumns()) {
            read.put(
                    column,
                    Texts.join(found.stream()
                            .map(some -> texts.at(
                                    some.poolKey(),
                                    column,
                                    some.rows(),
                                    some.cells().stream()
                                            .map(cells -> cells[columns.indexOf(column)])
                                            .toList(),
                                    policy.embeds()))
                            .toList()));
        }
        var labels = new HashMap<String, ArrayFrame.Cells>();
        for (int q = 0; q < asked.size(); q++) {
            int question = q;
            String name = requireNonNull(asked.get(q).historyLabelColumn());
            labels.put(
                    name,
                    ArrayFrame.Cells.ofLabels(
                            name,
                            found.stream()
                                    .flatMap(some -> some.labels().stream())
                                    .mapToDouble(each -> each[question])
                                    .toArray(),
                            asked.get(q).label()));
        }
        return new Overlay(inputs.with(read), labels);
    }
}
