package dev.querent.integration.exports;

import static java.util.Objects.requireNonNull;

import dev.querent.integration.KnownAnswer;
import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.labelling.Submission;
import dev.querent.pool.Uploads;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import dev.querent.study.Study;
import dev.querent.table.CellError;
import dev.querent.table.Cells;
import dev.querent.table.ColumnNames;
import dev.querent.table.Payload;
import dev.querent.table.TableException;
import dev.querent.table.UploadWarning;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Turns a platform's export file into answers. */
@Service
class ExportFiles {
    private final Map<ExportFormat, ExportReader> readers;
    private final Uploads uploads;
    private final Limits limits;

    record Contents(List<Submission> answers, int ignored, List<UploadWarning> warnings) {}

    private record Found(int row, RemoteAnswer answer) {}

    ExportFiles(List<ExportReader> readers, Uploads uploads, Limits limits) {
        this.readers = readers.stream().collect(Collectors.toMap(ExportReader::format, reader -> reader));
        this.uploads = uploads;
        this.limits = limits;
    }

    Contents read(
            HttpServletRequest request,
            ExportFormat format,
            Study study,
            @Nullable String field,
            @Nullable String encoding) {
        ExportReader reader = requireNonNull(readers.get(format));
        LabelFields fields = LabelFields.of(study, field);
        var found = new ArrayList<Found>();
        try (Payload payload = uploads.unwrap(request);
                Reader text = payload.text(encoding)) {
            new JsonEntries(text, limits).forEach((entry, row) -> {
                try {
                    reader.answers(entry, study, fields).forEach(answer -> found.add(new Found(row, answer)));
                } catch (ExportFault fault) {
                    throw refusal(row, null, requireNonNull(fault.getMessage()));
                }
                if (found.size() > limits.labelsPerRequest()) {
                    throw new Problem(
                            ProblemType.TOO_LARGE,
                            "A request takes at most " + limits.labelsPerRequest() + " answers. Send them in parts.");
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        checkQuestions(found, fields);
        List<Submission> answers = answers(found, reader, study, fields);
        var warnings = new ArrayList<UploadWarning>();
        warn(warnings, found, RemoteAnswer.Kind.DRAFT, "drafts", "drafts, or not known to be submitted");
        warn(warnings, found, RemoteAnswer.Kind.REJECTED, "rejected_work", "rejected work");
        warn(
                warnings,
                found,
                RemoteAnswer.Kind.MACHINE,
                "copied_answers",
                "copied from a prediction or another task, with no time spent");
        return new Contents(answers, found.size() - answers.size(), warnings);
    }

    private static void warn(
            List<UploadWarning> warnings, List<Found> found, RemoteAnswer.Kind kind, String code, String why) {
        List<Found> such =
                found.stream().filter(entry -> entry.answer().kind() == kind).toList();
        if (!such.isEmpty()) {
            warnings.add(new UploadWarning(
                    code,
                    "Passed over as %s: %s, from row %d."
                            .formatted(
                                    why,
                                    Cells.count(such.size(), "answer"),
                                    such.get(0).row())));
        }
    }

    /** Decided for the whole file: in one entry, a comment may be all that was answered. */
    private static void checkQuestions(List<Found> found, LabelFields fields) {
        String field = fields.field();
        List<RemoteAnswer> submitted = found.stream()
                .map(Found::answer)
                .filter(answer -> answer.kind() == RemoteAnswer.Kind.SUBMITTED)
                .toList();
        List<String> questions = submitted.stream()
                .flatMap(answer -> answer.values().keySet().stream())
                .distinct()
                .sorted()
                .limit(20)
                .toList();
        List<String> absent = fields.absentFrom(submitted.stream()
                .flatMap(answer -> answer.values().keySet().stream())
                .collect(Collectors.toSet()));
        if (!absent.isEmpty() && !submitted.isEmpty()) {
            throw refusal(
                    1,
                    absent.get(0),
                    "no entry answers this question. The platform's questions must have the study's names, and these are "
                            + questions + ".");
        }
        if (field == null
                ? questions.size() > 1 && fields.questions().isEmpty()
                : !submitted.isEmpty()
                        && submitted.stream()
                                .noneMatch(answer -> ColumnNames.indexOf(
                                                List.copyOf(answer.values().keySet()), field)
                                        >= 0)) {
            throw Problem.invalid(
                    "field",
                    "must name the question that holds the label"
                            + (questions.isEmpty() ? "" : ", one of " + questions));
        }
    }

    private static List<Submission> answers(List<Found> found, ExportReader reader, Study study, LabelFields fields) {
        var rows = new IdentityHashMap<KnownAnswer, Integer>();
        var bySeat = new LinkedHashMap<List<String>, KnownAnswer>();
        for (Found entry : found.stream()
                .sorted(Comparator.comparingLong(entry -> entry.answer().version()))
                .toList()) {
            KnownAnswer answer = KnownAnswer.of(entry.answer(), fields);
            if (answer.fault() != null && !entry.answer().values().isEmpty()) {
                throw refusal(entry.row(), fields.field(), "the answer cannot be used: " + answer.fault() + ".");
            } else if (answer.isAnswer() && answer.itemId().isEmpty()) {
                throw refusal(
                        entry.row(),
                        reader.itemIdField(),
                        "the item's id is missing. Put each query's itemId there when you load the tasks.");
            } else if (answer.isAnswer()) {
                rows.put(answer, entry.row());
                bySeat.merge(
                        List.of(answer.itemId(), answer.annotator()),
                        answer,
                        (earlier, later) ->
                                KnownAnswer.best(List.of(later, earlier)).orElseThrow());
            }
        }
        return bySeat.values().stream()
                .map(answer -> answer.submission(study, Submission.Place.row(requireNonNull(rows.get(answer)))))
                .toList();
    }

    private static TableException refusal(int row, @Nullable String column, String message) {
        return TableException.invalid(List.of(new CellError(row, column, null, message)));
    }
}
