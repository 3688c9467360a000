package dev.querent.labelling.queue;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Prompt;
import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.LabelText;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import dev.querent.table.ColumnNames;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.web.Responses;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queries as a sheet that can be filled in and posted back as it is. */
public final class QuerySheet {
    public static final String ITEM_ID = "itemId";
    public static final String VALUE = "value";
    public static final String SKIP = "skip";
    public static final String REASON = "reason";
    public static final String NOTE = "note";
    public static final String ANNOTATOR = "annotator";

    private static final List<String> RESERVED = List.of(ITEM_ID, VALUE, SKIP, REASON, ANNOTATOR);

    private QuerySheet() {}

    public static List<String> header(Study study, String annotator) {
        var header = new ArrayList<>(List.of(ITEM_ID));
        List<String> shown = study.task().displayColumns();
        shown.forEach(column -> header.add(heading(column, shown, study)));
        header.addAll(study.hasQuestions() ? study.questionNames() : List.of(VALUE));
        header.add(SKIP);
        if (!annotator.equals(AnnotatorNames.NAMELESS)) {
            header.add(ANNOTATOR);
        }
        return header;
    }

    static void send(
            Study study,
            List<Query> queries,
            String annotator,
            boolean workbook,
            boolean byteOrderMark,
            HttpServletResponse response)
            throws IOException {
        List<String> header = header(study, annotator);
        String name = study.id() + "-queries";
        write(
                workbook
                        ? SheetWriter.xlsx(
                                Responses.download(response, SheetWriter.XLSX_TYPE, name + ".xlsx"),
                                header,
                                guide(study))
                        : SheetWriter.csv(
                                Responses.download(response, Responses.CSV, name + ".csv"), header, byteOrderMark),
                study,
                queries,
                annotator);
    }

    private static List<SheetWriter.Guidance> guide(Study study) {
        var guide = new ArrayList<SheetWriter.Guidance>();
        for (Prompt prompt : study.prompts()) {
            LabelScale scale = prompt.label();
            String text = Stream.of(
                            study.task().instructions(),
                            prompt.instructions(),
                            scale.values() != null
                                    ? "Choose one of these:"
                                    : "Enter " + LabelText.expected(scale) + ".")
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining("\n"));
            guide.add(new SheetWriter.Guidance(
                    prompt.name().isEmpty() ? VALUE : prompt.name(),
                    text,
                    requireNonNullElse(
                            scale.values(),
                            scale.type() == LabelScale.Type.BINARY ? List.of("yes", "no") : List.of())));
        }
        guide.add(new SheetWriter.Guidance(SKIP, "If you cannot answer, write the reason here.", List.of()));
        return guide;
    }

    private static void write(SheetWriter sheet, Study study, List<Query> queries, String annotator) {
        try (sheet) {
            for (Query query : queries) {
                var cells = new ArrayList<@Nullable Object>(List.of(SheetWriter.id(query.itemId())));
                cells.addAll(query.data().values());
                cells.addAll(Collections.nCopies(study.prompts().size() + 1, null));
                if (!annotator.equals(AnnotatorNames.NAMELESS)) {
                    cells.add(SheetWriter.id(annotator));
                }
                sheet.row(cells);
            }
        }
    }

    /** A pool's column must not be taken for one of the answer's when the sheet comes back. */
    public static String heading(String column, List<String> shown, Study study) {
        String heading = column;
        while (ColumnNames.indexOf(RESERVED, heading) >= 0
                || ColumnNames.indexOf(study.questionNames(), heading) >= 0
                || (!heading.equals(column) && shown.contains(heading))) {
            heading = "data." + heading;
        }
        return heading;
    }

    /** A sheet has the columns that the study shows, and one of them must not pass for the annotator's note. */
    public static String noteHeading(List<String> shown) {
        return ColumnNames.indexOf(shown, NOTE) < 0 ? NOTE : "answer." + NOTE;
    }
}
