package dev.querent.monitor;

import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.problem.Problem;
import dev.querent.table.ReadOptions;
import dev.querent.table.UploadWarning;
import dev.querent.text.Names;
import dev.querent.text.Times;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Monitors")
@RestController
@RequestMapping("/api/v1/monitors/{monitor}/batches")
class BatchController {
    private final BatchUploads uploads;
    private final MonitorDeletion deletion;

    /** A batch and its study. */
    record BatchResult(String name, String study, int size, int budget, List<UploadWarning> warnings) {}

    /** The batches of one file, oldest first, and the zone in which their days begin. */
    record SplitResult(List<BatchUploads.Added> batches, String timeZone, List<UploadWarning> warnings) {}

    BatchController(BatchUploads uploads, MonitorDeletion deletion) {
        this.uploads = uploads;
        this.deletion = deletion;
    }

    @Operation(
            summary = "Add a file of items as a batch",
            description = "It is read as a pool's file is.",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = Responses.CSV,
                                            schema = @Schema(type = "string"),
                                            examples =
                                                    @ExampleObject(
                                                            "id,created,text\nc1,2025-03-31,Where is my bag?\n"))))
    @ApiResponse(responseCode = "201", description = "Created")
    @ApiResponse(responseCode = "200", description = "It exists already, with the same items")
    @PutMapping("/{name}")
    @Permit(Role.EDITOR)
    ResponseEntity<BatchResult> addBatch(
            @PathVariable String monitor,
            @PathVariable String name,
            @ParameterObject BatchUploads.Items items,
            @ParameterObject ReadOptions options,
            HttpServletRequest request) {
        if (!name.matches(Names.ID)) {
            throw Problem.invalid("name", Names.ID_RULE);
        }
        BatchUploads.Result result = uploads.take(monitor, request, options, items, List.of(), file -> cells -> name);
        BatchUploads.Added batch = result.batches().get(0);
        var answer = batch.added()
                ? ResponseEntity.created(URI.create("/api/v1/studies/" + batch.study()))
                : ResponseEntity.ok();
        return answer.body(new BatchResult(name, batch.study(), batch.size(), batch.budget(), result.warnings()));
    }

    @Operation(
            summary = "Split a file into batches by a column of times, all or nothing",
            description = "A period that the monitor has, with the same items, is passed over.",
            requestBody =
                    @io.swagger.v3.oas.annotations.parameters.RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = Responses.CSV,
                                            schema = @Schema(type = "string"),
                                            examples =
                                                    @ExampleObject(
                                                            "id,created,text\nc1,2025-03-31,Where is my bag?\n"))))
    @ApiResponse(responseCode = "201", description = "Some batches are new")
    @ApiResponse(responseCode = "200", description = "It has them all already")
    @PostMapping
    @Permit(Role.EDITOR)
    ResponseEntity<SplitResult> splitIntoBatches(
            @PathVariable String monitor,
            @RequestParam String timeColumn,
            @RequestParam Periods.Period period,
            @Parameter(description = "Where days begin, and where a time with no offset is; UTC by default.")
                    @RequestParam(required = false)
                    @Nullable
                    String timeZone,
            @Parameter(description = "For dates such as 03/04/2025: whether the day or the month comes first.")
                    @RequestParam(required = false)
                    Times.@Nullable DateOrder dateOrder,
            @ParameterObject BatchUploads.Items items,
            @ParameterObject ReadOptions options,
            HttpServletRequest request) {
        ZoneId zone = Periods.zone(timeZone);
        BatchUploads.Result result = uploads.take(
                monitor,
                request,
                options,
                items,
                List.of(timeColumn),
                file -> Periods.of(file, timeColumn, period, dateOrder, zone));
        return ResponseEntity.status(
                        result.batches().stream().anyMatch(BatchUploads.Added::added)
                                ? HttpStatus.CREATED
                                : HttpStatus.OK)
                .body(new SplitResult(result.batches(), zone.getId(), result.warnings()));
    }

    @Operation(
            summary = "Delete a batch",
            description = "If it has answers, its study can be restored from the trash for 30 days.")
    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteBatch(@PathVariable String monitor, @PathVariable String name) {
        deletion.deleteBatch(monitor, name);
    }
}
