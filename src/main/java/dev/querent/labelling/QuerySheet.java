package dev.querent.labelling;

import dev.querent.study.Study;
import dev.querent.table.ColumnNames;
import dev.querent.table.SheetWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Queries as a sheet that can be filled in and posted back as it is. */
final class QuerySheet {
    static final String ITEM_ID = "itemId";
    static final String VALUE = "value";
    static final String SKIP = "skip";
    static final String REASON = "reason";
    static final String NOTE = "note";
    static final String ANNOTATOR = "annotator";

    private static final List<String> RESERVED = List.of(ITEM_ID, VALUE, SKIP, REASON, ANNOTATOR);

    private QuerySheet() {}

    static List<String> header(Study study, String annotator) {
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

    static void write(SheetWriter sheet, Study study, List<Query> queries, String annotator) {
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
    private static String heading(String column, List<String> shown, Study study) {
        String heading = column;
        while (ColumnNames.indexOf(RESERVED, heading) >= 0
                || ColumnNames.indexOf(study.questionNames(), heading) >= 0
                || (!heading.equals(column) && shown.contains(heading))) {
            heading = "data." + heading;
        }
        return heading;
    }
}
