package dev.querent.labelling.review;

import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.AnswerLog;
import dev.querent.labelling.Labels;
import dev.querent.problem.Problem;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Annotators")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class AnnotatorController {
    private final Studies studies;
    private final Labels labels;
    private final AnswerLog log;
    private final AnnotatorReports reports;

    record VoidRequest(
            @Schema(description = "Empty for the answers that came with no name.") @NotNull
            String annotator,

            @Nullable String reason,

            @Schema(
                    description =
                            "With several annotators for each item: asks for an answer in place of each, and leaves those items without a label until then. By default the others' answers stand.")
            @Nullable
            Boolean askAgain) {}

    record Restored(
            @Schema(description = "The answers that count again.")
            int restored) {}

    record Voided(
            @Schema(description = "The answers taken back.") int withdrawn) {}

    AnnotatorController(Studies studies, Labels labels, AnswerLog log, AnnotatorReports reports) {
        this.studies = studies;
        this.labels = labels;
        this.log = log;
        this.reports = reports;
    }

    @Operation(summary = "Each annotator's count, speed and disagreement, the agreement of all, and who holds leases")
    @GetMapping("/annotators")
    AnnotatorReport getAnnotators(
            @PathVariable String study,
            @Parameter(
                            description =
                                    "The question whose labels are counted and compared; the study's first by default.")
                    @RequestParam(required = false)
                    @Nullable
                    String question) {
        Study found = studies.get(study);
        return reports.of(found, found.question(question));
    }

    @Operation(summary = "Void an annotator's answers; items that then have none go back in the queue")
    @PostMapping("/voids")
    Voided voidAnswers(@PathVariable String study, @Valid @RequestBody VoidRequest body) {
        Study found = studies.get(study);
        String annotator = AnnotatorNames.stored(body.annotator());
        if (log.read(found, null, annotator, -1, 1).isEmpty()) {
            throw Problem.invalid("annotator", Problem.quote(annotator) + " has given no answer in this study");
        }
        return new Voided(labels.voidAnswers(found, annotator, body.reason(), Boolean.TRUE.equals(body.askAgain())));
    }

    @Operation(summary = "Undo the last void of an annotator's answers")
    @DeleteMapping("/voids")
    Restored restoreAnswers(
            @PathVariable String study,
            @Parameter(description = "Left out for the answers that came with no name.")
                    @RequestParam(required = false)
                    @Nullable
                    String annotator) {
        return new Restored(labels.restoreAnswers(studies.get(study), AnnotatorNames.stored(annotator)));
    }

    @Operation(summary = "Every answer, correction and withdrawal, oldest first")
    @GetMapping("/answers")
    Page<AnswerLog.AnswerView> listAnswers(
            @PathVariable String study,
            @RequestParam(required = false) @Nullable String itemId,
            @RequestParam(required = false) @Nullable String annotator,
            @ParameterObject Paging paging) {
        Study found = studies.get(study);
        return paging.page(
                log.read(found, itemId, annotator, paging.after(), paging.fetchSize()),
                AnswerLog.Logged::key,
                logged -> logged.view(found));
    }
}
