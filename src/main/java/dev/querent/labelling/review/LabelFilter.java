package dev.querent.labelling.review;

import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.AnswerLog;
import dev.querent.labelling.Entry;
import dev.querent.labelling.ItemAnswers;
import dev.querent.labelling.LabelText;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which items of the table of labels are wanted. Every condition that is given must hold. */
record LabelFilter(
        @Parameter(description = "Items that this annotator has answered.") @Nullable
        String annotator,

        @Parameter(description = "Items with this label.") @Nullable
        String value,

        @Parameter(description = "The question that `value` is about; the study's first by default.") @Nullable
        String question,

        @Parameter(description = "Text in the item's id or in a note, whatever its case.") @Nullable
        String search,

        @Nullable Only only) {
    @Schema(name = "LabelFilterOnly")
    enum Only {
        SKIPPED,
        /** With a note, or a reason for a skip. */
        NOTED,
        /** Whose annotators differ. */
        DISPUTED,
        /** With an answer that was replaced, overruled or taken back. */
        CHANGED
    }

    Predicate<AnswerLog.LoggedItem> of(Study study) {
        int asked = study.question(question);
        LabelScale scale = study.prompts().get(asked).label();
        double code = value == null ? Double.NaN : LabelText.code(scale, value);
        if (value != null && Double.isNaN(code)) {
            throw Problem.invalid("value", "must be " + LabelText.expected(scale));
        }
        return item -> {
            ItemAnswers answers = item.answers(study);
            return (annotator == null || answers.of(AnnotatorNames.stored(annotator)) != null)
                    && (value == null || answers.labels()[asked] == code)
                    && (search == null || mentions(item, search.toLowerCase(Locale.ROOT)))
                    && (only == null || is(only, item, answers));
        };
    }

    private static boolean mentions(AnswerLog.LoggedItem item, String words) {
        return Stream.concat(
                        Stream.of(item.itemId()),
                        remarks(item.history().stream().map(AnswerLog.Logged::entry)))
                .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(words));
    }

    private static boolean is(Only kind, AnswerLog.LoggedItem item, ItemAnswers answers) {
        List<Entry> current = answers.current();
        return switch (kind) {
            case SKIPPED -> answers.isSkipped();
            case NOTED ->
                remarks(Stream.concat(current.stream(), Stream.ofNullable(answers.overrule())))
                        .findAny()
                        .isPresent();
            case DISPUTED -> current.stream().anyMatch(entry -> !entry.says(current.get(0)));
            case CHANGED -> item.history().size() > current.size();
        };
    }

    private static Stream<String> remarks(Stream<Entry> entries) {
        return entries.flatMap(entry -> Stream.of(entry.note(), entry.reason())).filter(Objects::nonNull);
    }
}
