package dev.querent.estimate;

import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.labelling.AnswerLog;
import dev.querent.labelling.QueryTable;
import dev.querent.labelling.review.LabelTable;
import dev.querent.pool.PoolItems;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import dev.querent.study.api.PolicyView;
import dev.querent.study.api.StudyViews;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.web.MayPrepare;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Polling;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@Tag(name = "Estimates")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class ExportController {
    private final Studies studies;
    private final StudyStatistics statistics;
    private final StudyViews views;
    private final InputLoader loader;
    private final QueryTable queries;
    private final AnswerLog log;
    private final LabelTable table;
    private final PoolItems items;
    private final JsonMapper json;

    ExportController(
            Studies studies,
            StudyStatistics statistics,
            StudyViews views,
            InputLoader loader,
            QueryTable queries,
            AnswerLog log,
            LabelTable table,
            PoolItems items,
            JsonMapper json) {
        this.table = table;
        this.studies = studies;
        this.statistics = statistics;
        this.views = views;
        this.loader = loader;
        this.queries = queries;
        this.log = log;
        this.items = items;
        this.json = json;
    }

    @Operation(
            summary = "The labelled items, with the probabilities that the estimate uses",
            description = "`Accept: text/csv` gives all rows.")
    @GetMapping("/sample")
    @MayPrepare
    @Nullable
    Page<SampleTable.SampleItem> getSample(
            @PathVariable String study,
            @Parameter(
                            description =
                                    "A statistic's name, for the labels of its question; the study's first by default.")
                    @RequestParam(required = false)
                    @Nullable
                    String statistic,
            @Parameter(description = "For CSV: adds every question's label in words, and the notes.")
                    @RequestParam(defaultValue = "false")
                    boolean withAnswers,
            @ParameterObject Paging paging,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        Optional<InputLoader.Inputs> inputs = loader.await(found, statistics.named(found, statistic));
        if (inputs.isEmpty()) {
            Polling.notYet(response);
            return null;
        }
        var sample = new SampleTable(inputs.get(), queries, items);
        if (!Responses.prefers(request, Responses.CSV)) {
            return paging.page(
                    sample.labelledAfter(paging.after(), paging.fetchSize()),
                    SampleTable.SampleItem::index,
                    item -> item);
        }
        List<String> more = withAnswers ? LabelTable.labelsAndNotesHeader(found) : List.of();
        Map<String, List<@Nullable Object>> answers = withAnswers ? table.labelsAndNotes(found) : Map.of();
        List<@Nullable Object> none = Collections.nCopies(more.size(), null);
        try (var sheet = SheetWriter.csv(
                Responses.download(response, Responses.CSV, study + "-sample.csv"),
                Stream.concat(SampleTable.COLUMNS.stream(), more.stream()).toList())) {
            sample.forEach(item -> {
                List<@Nullable Object> own = answers.getOrDefault(item.itemId(), none);
                if (item.label() != null || own.stream().anyMatch(cell -> cell != null && !cell.equals(""))) {
                    sheet.row(Stream.concat(item.cells().stream(), own.stream()).toList());
                }
            });
        }
        return null;
    }

    @Operation(
            summary =
                    "An archive of the definition, rounds, probabilities and every answer, from which the estimate can be recomputed")
    @ApiResponse(
            responseCode = "200",
            description = "The archive",
            content = @Content(mediaType = Responses.ZIP, schema = @Schema(type = "string", format = "binary")))
    @GetMapping("/audit")
    @MayPrepare
    void getAuditArchive(@PathVariable String study, @ParameterObject EstimateQuery query, HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        StatisticSpec spec = statistics.named(found, query.statistic());
        EstimateOptions options = query.options(Comparisons.NONE);
        Optional<AuditArchive> archive = loader.await(
                found,
                spec,
                Derivation.basis(found, spec, null, options.estimator()),
                inputs -> new AuditArchive(
                        views.of(inputs.study(), inputs.progress()),
                        PolicyView.of(
                                inputs.study().design().policy(), inputs.draws().rounds()),
                        inputs.estimate(options).withPending(inputs.progress().pending()),
                        inputs.covered(),
                        new SampleTable(inputs, queries, items),
                        log.soFar(found)));
        if (archive.isEmpty()) {
            Polling.notYet(response);
            return;
        }
        archive.get().write(Responses.download(response, Responses.ZIP, study + "-audit.zip"), json);
    }
}
