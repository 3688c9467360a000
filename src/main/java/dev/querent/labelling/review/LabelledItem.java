package dev.querent.labelling.review;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.definition.Sides;
import dev.querent.definition.items.Item;
import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.AnswerLog;
import dev.querent.labelling.DownloadedLabels;
import dev.querent.labelling.Entry;
import dev.querent.labelling.ItemAnswers;
import dev.querent.labelling.LabelText;
import dev.querent.labelling.Submission;
import dev.querent.labelling.queue.QuerySheet;
import dev.querent.study.Study;
import dev.querent.table.sheet.SheetWriter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An item with its label and all that led to it. It leaves out the model's guess: correcting just the labels that differ
 * from that would pull the estimate toward it.
 */
public record LabelledItem(
        String itemId,
        int round,

        @Schema(description = "The columns that annotators see.")
        Map<String, @Nullable Object> data,

        @Schema(description = "Its label. Null if it is skipped or needs more answers, and in a study with questions.")
        @Nullable
        Object value,

        @Schema(description = "There, the label by each question's name.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Map<String, @Nullable Object> values,

        @Schema(description = "How many more annotators must answer.")
        int needed,

        @Schema(description = "The annotators' answers as they stand.")
        List<AnswerLog.AnswerView> answers,

        @Schema(description = "The label that stands above those, if an admin has set one.")
        AnswerLog.@Nullable AnswerView overrule,

        @Schema(description = "Every entry about it, oldest first.")
        List<AnswerLog.AnswerView> history) {

    static LabelledItem of(Study study, AnswerLog.LoggedItem logged, Item item) {
        ItemAnswers standing = logged.answers(study);
        Map<String, @Nullable Object> values = LabelText.decode(study, standing.labels());
        Function<List<Entry>, List<AnswerLog.AnswerView>> views = entries -> logged.history().stream()
                .filter(each -> entries.contains(each.entry()))
                .map(each -> each.view(study))
                .toList();
        Entry overrule = standing.overrule();
        return new LabelledItem(
                logged.itemId(),
                logged.round(),
                study.task().shownOf(item),
                values.get(Submission.UNNAMED),
                study.hasQuestions() ? values : null,
                standing.needed(),
                views.apply(standing.current()),
                overrule == null ? null : views.apply(List.of(overrule)).get(0),
                logged.history().stream().map(each -> each.view(study)).toList());
    }

    /** Those of a sheet, which can be changed and posted to {@code /overrules}. */
    static List<String> header(Study study) {
        var header = new ArrayList<>(QuerySheet.header(study, AnnotatorNames.NAMELESS));
        header.addAll(List.of(
                QuerySheet.noteHeading(study.task().displayColumns()),
                "answer.annotators",
                "answer.notes",
                "answer.overruled",
                DownloadedLabels.COLUMN));
        return header;
    }

    List<@Nullable Object> cells(Study study) {
        var cells = new ArrayList<@Nullable Object>(List.of(SheetWriter.id(itemId)));
        cells.addAll(data.values());
        List<@Nullable Object> labels =
                values == null ? Collections.singletonList(value) : new ArrayList<>(values.values());
        cells.addAll(labels);
        cells.add(needed == 0 && labels.contains(null) ? "yes" : null);
        cells.add(null);
        cells.add(answers.stream()
                .map(AnswerLog.AnswerView::annotator)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("; ")));
        cells.add(notes(study));
        cells.add(overrule == null ? null : "yes");
        cells.add(DownloadedLabels.cell(study.prompts(), labels));
        return cells;
    }

    /** A note may speak of the side that was shown first, so each says which that was. */
    String notes(Study study) {
        Sides sides = study.task().sides();
        return Stream.concat(answers.stream(), Stream.ofNullable(overrule))
                .flatMap(answer -> Stream.of(answer.note(), answer.reason())
                        .filter(Objects::nonNull)
                        .map(text -> sides == null || answer.swapped() == null
                                ? text
                                : "%s [shown first: %s]"
                                        .formatted(
                                                text,
                                                String.join(", ", answer.swapped() ? sides.second() : sides.first()))))
                .collect(Collectors.joining("\n"));
    }
}
