package dev.querent.integration.exports;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.querent.integration.LabelStudioUsers;
import dev.querent.labelling.Labels;
import dev.querent.labelling.Receipt;
import dev.querent.labelling.Submission;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.table.UploadWarning;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Shares its routes with the plain labels, whose description in the OpenAPI file names these parameters too. */
@Hidden
@RestController
@RequestMapping("/api/v1/studies/{study}")
class ImportController {
    private final Studies studies;
    private final ExportFiles exports;
    private final LabelStudioUsers userNames;
    private final Labels labels;

    /** @param ignored drafts, rejected work, models' predictions, empty answers, and answers that the same annotator has replaced */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ImportResult(
            int accepted,
            int duplicates,
            @Nullable Integer notCounted,
            int ignored,
            List<UploadWarning> warnings,
            @Nullable Boolean dryRun) {}

    record ImportOptions(
            ExportFormat format,
            @Nullable String field,
            @Nullable String encoding,
            @Nullable Boolean dryRun) {}

    ImportController(Studies studies, ExportFiles exports, LabelStudioUsers userNames, Labels labels) {
        this.studies = studies;
        this.exports = exports;
        this.userNames = userNames;
        this.labels = labels;
    }

    @PostMapping(path = "/labels", params = "format")
    ImportResult importLabels(
            @PathVariable String study, @ParameterObject ImportOptions options, HttpServletRequest request) {
        return take(studies.get(study), options, request, Labels.Mode.ADD);
    }

    @PostMapping(path = "/corrections", params = "format")
    ImportResult importCorrections(
            @PathVariable String study, @ParameterObject ImportOptions options, HttpServletRequest request) {
        return take(studies.get(study), options, request, Labels.Mode.REPLACE);
    }

    private ImportResult take(Study study, ImportOptions options, HttpServletRequest request, Labels.Mode mode) {
        ExportFiles.Contents contents =
                exports.read(request, options.format(), study, options.field(), options.encoding());
        if (options.format() == ExportFormat.LABEL_STUDIO) {
            userNames.requireNamedAlike(
                    study,
                    contents.answers().stream()
                            .map(Submission::annotator)
                            .collect(Collectors.toCollection(TreeSet::new)));
        }
        boolean dryRun = Boolean.TRUE.equals(options.dryRun());
        Receipt receipt = dryRun
                ? labels.preview(study, contents.answers(), mode)
                : labels.record(study, contents.answers(), mode);
        return new ImportResult(
                receipt.accepted(),
                receipt.duplicates(),
                receipt.notCounted() == 0 ? null : receipt.notCounted(),
                contents.ignored(),
                contents.warnings(),
                dryRun ? true : null);
    }
}
