package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Prompt;
import dev.querent.labelling.queue.QuerySheet;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which columns of a file hold the answers, where they are not named as in a query sheet. */
record LabelColumns(
        @Parameter(description = "`itemId` by default.") @Nullable
        String itemIdColumn,

        @Parameter(description = "`value` by default.") @Nullable
        String valueColumn,

        @Parameter(description = "`annotator` by default.") @Nullable
        String annotatorColumn,

        @Parameter(description = "`note` by default, or `answer.note` if the study shows a column of that name.")
        @Nullable
        String noteColumn,

        @Parameter(description = "The annotator of answers that name none.") @Nullable
        String annotator) {

    String itemId() {
        return requireNonNullElse(itemIdColumn, QuerySheet.ITEM_ID);
    }

    /** What the column of a question's labels may be called, the likeliest name first. */
    List<String> values(Study study, Prompt prompt) {
        if (valueColumn != null && study.prompts().size() > 1) {
            throw Problem.invalid(
                    "valueColumn",
                    "cannot serve several questions; call each column after its question: " + study.questionNames());
        }
        if (valueColumn != null || !study.hasQuestions()) {
            return List.of(requireNonNullElse(valueColumn, QuerySheet.VALUE));
        }
        return Stream.of(Submission.part(prompt.name()), prompt.name(), QuerySheet.VALUE)
                .limit(study.prompts().size() > 1 ? 2 : 3)
                .toList();
    }

    String annotators() {
        return requireNonNullElse(annotatorColumn, QuerySheet.ANNOTATOR);
    }

    String note(List<String> shown) {
        return requireNonNullElse(noteColumn, QuerySheet.noteHeading(shown));
    }
}
