package dev.querent.labelling.queue;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.Caller;
import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.QueryTable;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.text.EnumWords;
import dev.querent.web.Page;
import dev.querent.web.Polling;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Queries")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class QueryController {
    private static final int MAX_COUNT = 10_000;
    private static final int MAX_LEASE_SECONDS = 366 * 24 * 3600;
    private static final Duration LEASE = Duration.ofMinutes(30);
    private static final Duration SHEET_LEASE = Duration.ofDays(7);

    private final Studies studies;
    private final Queries queries;
    private final QueryTable table;

    record ClaimRequest(
            @Schema(example = "ana") @Size(max = AnnotatorNames.MAX_LENGTH) @Nullable
            String annotator,

            @Schema(description = "1 by default; fewer may come.", example = "50") @Min(1) @Max(MAX_COUNT) @Nullable
            Integer count,

            @Schema(description = "30 minutes by default, or a week for a sheet.")
            @Min(1)
            @Max(MAX_LEASE_SECONDS)
            @Nullable
            Integer leaseSeconds,

            @Schema(description = "How long to wait if a round is being prepared; 0 by default.")
            @Min(0)
            @Max(30)
            @Nullable
            Integer waitSeconds) {}

    record ExtendRequest(
            @Size(max = AnnotatorNames.MAX_LENGTH) @Nullable String annotator,

            @Schema(description = "By default, all that the annotator holds.") @Nullable
            List<String> itemIds,

            @Schema(description = "Counted from now; 30 minutes by default.") @Min(1) @Max(MAX_LEASE_SECONDS) @Nullable
            Integer leaseSeconds) {}

    record ReleaseRequest(
            @Size(max = AnnotatorNames.MAX_LENGTH) @Nullable String annotator,

            @Schema(description = "By default, all that the annotator holds.") @Nullable
            List<String> itemIds,

            @Schema(description = "For an admin, in place of `annotator`: whoever holds them.") @Nullable
            Boolean anyAnnotator) {}

    record Release(int released) {}

    QueryController(Studies studies, Queries queries, QueryTable table) {
        this.studies = studies;
        this.queries = queries;
        this.table = table;
    }

    @Operation(
            summary = "Lease the next items to label",
            description =
                    "Accept `text/csv` or the .xlsx type for a sheet to fill in; if it is empty, `Querent-Reason` says why.")
    @PostMapping("/queries")
    @Permit(Role.ANNOTATOR)
    @Nullable
    Claim claimQueries(
            @PathVariable String study,
            @Valid @RequestBody(required = false) @Nullable ClaimRequest body,
            @io.swagger.v3.oas.annotations.Parameter(
                            description = "Start a CSV sheet with the mark that Excel on Windows needs to show UTF-8.")
                    @RequestParam(defaultValue = "false")
                    boolean bom,
            Caller caller,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        ClaimRequest wanted = requireNonNullElse(body, new ClaimRequest(null, null, null, null));
        String annotator = AnnotatorNames.of(caller, wanted.annotator());
        boolean workbook = Responses.prefers(request, SheetWriter.XLSX_TYPE);
        boolean sheet = workbook || Responses.prefers(request, Responses.CSV);
        if (!sheet && !Responses.acceptsJson(request)) {
            // Refused now, since the framework would do so only after the items were leased.
            throw new Problem(
                    ProblemType.NOT_ACCEPTABLE,
                    "Queries come as application/json, text/csv or " + SheetWriter.XLSX_TYPE + ".");
        }
        Claim claim = claim(found, annotator, wanted, length(wanted.leaseSeconds(), sheet ? SHEET_LEASE : LEASE));
        if (claim.reason() != null) {
            response.setHeader("Querent-Reason", EnumWords.of(claim.reason()));
            if (claim.reason().passesWithTime()) {
                response.setHeader(HttpHeaders.RETRY_AFTER, claim.reason() == Claim.Reason.PREPARING ? "1" : "5");
            }
        }
        if (!sheet) {
            return claim;
        }
        QuerySheet.send(found, claim.queries(), annotator, workbook, bom, response);
        return null;
    }

    @Operation(
            summary = "Extend leases, and get their queries again",
            description = "Accept `text/csv` or the .xlsx type to get a lost sheet again.")
    @PostMapping("/leases/extend")
    @Permit(Role.ANNOTATOR)
    Queries.@Nullable Extension extendLeases(
            @PathVariable String study,
            @Valid @RequestBody ExtendRequest body,
            Caller caller,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        String annotator = AnnotatorNames.of(caller, body.annotator());
        boolean workbook = Responses.prefers(request, SheetWriter.XLSX_TYPE);
        boolean sheet = workbook || Responses.prefers(request, Responses.CSV);
        Queries.Extension extension = queries.extend(
                found, annotator, body.itemIds(), length(body.leaseSeconds(), sheet ? SHEET_LEASE : LEASE));
        if (!sheet) {
            return extension;
        }
        QuerySheet.send(found, extension.queries(), annotator, workbook, false, response);
        return null;
    }

    @Operation(summary = "Give items back to the queue")
    @PostMapping("/leases/release")
    @Permit(Role.ANNOTATOR)
    Release releaseLeases(@PathVariable String study, @Valid @RequestBody ReleaseRequest body, Caller caller) {
        Study found = studies.get(study);
        boolean anyone = Boolean.TRUE.equals(body.anyAnnotator());
        if (anyone && caller.role() != Role.ADMIN) {
            throw new Problem(ProblemType.FORBIDDEN, "Only an admin may free the items of others.");
        }
        if (anyone && body.annotator() != null) {
            throw Problem.invalid("anyAnnotator", "cannot go with annotator; leave one of the two out");
        }
        return new Release(
                queries.release(found, anyone ? null : AnnotatorNames.of(caller, body.annotator()), body.itemIds()));
    }

    @Operation(summary = "Each round's counts")
    @GetMapping("/rounds")
    @Permit(Role.VIEWER)
    Page<QueryTable.RoundProgress> listRounds(@PathVariable String study) {
        return new Page<>(table.rounds(studies.get(study)), null);
    }

    private Claim claim(Study study, String annotator, ClaimRequest wanted, Duration length) {
        Supplier<Claim> attempt = () -> queries.claim(study, annotator, requireNonNullElse(wanted.count(), 1), length);
        // In a transaction the study stays locked until the answer is stored, and the planner would wait for us.
        int wait = TransactionSynchronizationManager.isActualTransactionActive()
                ? 0
                : requireNonNullElse(wanted.waitSeconds(), 0);
        return Polling.await(
                        Duration.ofSeconds(wait),
                        () -> Optional.of(attempt.get()).filter(claim -> claim.reason() != Claim.Reason.PREPARING))
                .orElse(new Claim(List.of(), Claim.Reason.PREPARING));
    }

    private static Duration length(@Nullable Integer seconds, Duration otherwise) {
        return seconds == null ? otherwise : Duration.ofSeconds(seconds);
    }
}
