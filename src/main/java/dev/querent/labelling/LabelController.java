package dev.querent.labelling;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.access.Caller;
import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.table.Detected;
import dev.querent.table.ReadOptions;
import dev.querent.table.UploadWarning;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Labels")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class LabelController {
    private static final String DRY_RUN = "Check the answers and store nothing.";

    private final Studies studies;
    private final Labels labels;
    private final LabelBodies bodies;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record LabelsResult(
            int accepted,
            int duplicates,

            @Schema(
                    description =
                            "Accepted answers that change no label, as their items have enough others, or an overrule. Absent if there are none.")
            @Nullable
            Integer notCounted,

            @Schema(description = "For a file: its rows with no answer yet.") @Nullable
            Integer unanswered,

            @Schema(description = "For a file: its rows that are no answers, such as rejected work or drafts.")
            @Nullable
            Integer ignored,

            @Nullable Detected detected,

            @Schema(description = "For a file: whatever was passed over or rewritten.") @Nullable
            List<UploadWarning> warnings,

            @Nullable Boolean dryRun) {}

    LabelController(Studies studies, Labels labels, LabelBodies bodies) {
        this.studies = studies;
        this.labels = labels;
        this.bodies = bodies;
    }

    @Operation(summary = "Post answers, all or nothing")
    @TakesAnswers
    @PostMapping("/labels")
    @Permit(Role.ANNOTATOR)
    LabelsResult postLabels(
            @PathVariable String study,
            @Parameter(description = DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            @ParameterObject LabelColumns columns,
            @ParameterObject ReadOptions options,
            Caller caller,
            HttpServletRequest request) {
        return take(study, request, options, columns, dryRun, Labels.Mode.ADD, caller);
    }

    @Operation(summary = "Replace an annotator's own answers; the old ones stay on record")
    @TakesAnswers
    @PostMapping("/corrections")
    @Permit(Role.ANNOTATOR)
    LabelsResult postCorrections(
            @PathVariable String study,
            @Parameter(description = DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            @ParameterObject LabelColumns columns,
            @ParameterObject ReadOptions options,
            Caller caller,
            HttpServletRequest request) {
        return take(study, request, options, columns, dryRun, Labels.Mode.CORRECT, caller);
    }

    @Operation(summary = "Set items' labels, whatever their annotators say")
    @TakesAnswers
    @PostMapping("/overrules")
    LabelsResult postOverrules(
            @PathVariable String study,
            @Parameter(description = DRY_RUN) @RequestParam(defaultValue = "false") boolean dryRun,
            @ParameterObject LabelColumns columns,
            @ParameterObject ReadOptions options,
            Caller caller,
            HttpServletRequest request) {
        return take(study, request, options, columns, dryRun, Labels.Mode.REPLACE, caller);
    }

    @Operation(summary = "Let an overruled item's annotators decide again")
    @DeleteMapping("/overrules")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void liftOverrule(@PathVariable String study, @RequestParam String itemId) {
        labels.record(
                studies.get(study),
                List.of(Submission.withoutLabel(AnswerKind.LIFT, itemId, null, null, Submission.Place.field(""))),
                Labels.Mode.REPLACE);
    }

    private LabelsResult take(
            String id,
            HttpServletRequest request,
            ReadOptions options,
            LabelColumns columns,
            boolean dryRun,
            Labels.Mode mode,
            Caller caller) {
        Study study = studies.get(id);
        LabelBodies.Parsed parsed = bodies.read(request, study, options, columns);
        List<Submission> answers = parsed.submissions().stream()
                .map(answer -> answer.orBy(columns.annotator()))
                .map(answer -> mode == Labels.Mode.REPLACE ? answer.asOverrule() : answer.by(caller))
                .toList();
        LabelFile file = parsed.file();
        boolean byOwner = mode != Labels.Mode.ADD && caller.role() == Role.ADMIN;
        Receipt receipt = dryRun
                ? labels.preview(study, answers, mode)
                : labels.record(study, new AnswerWrites.Request(answers, mode, byOwner));
        return new LabelsResult(
                receipt.accepted(),
                receipt.duplicates() + (file == null ? 0 : file.untouched()),
                receipt.notCounted() == 0 ? null : receipt.notCounted(),
                file == null ? null : file.unanswered(),
                file == null ? null : file.ignored(),
                file == null ? null : file.detected(),
                file == null ? null : file.warnings(),
                dryRun ? true : null);
    }
}
