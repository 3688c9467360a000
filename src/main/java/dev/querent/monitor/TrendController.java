package dev.querent.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.Caller;
import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.estimate.ManyEstimates;
import dev.querent.stats.report.Estimate;
import dev.querent.web.MayPrepare;
import dev.querent.web.Page;
import dev.querent.web.Polling;
import dev.querent.web.RequestedWait;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Monitors")
@RestController
@RequestMapping("/api/v1/monitors/{monitor}")
class TrendController {
    private final Monitors monitors;
    private final Batches batches;
    private final Trends trends;
    private final Joins joins;
    private final Alarms alarms;

    TrendController(Monitors monitors, Batches batches, Trends trends, Joins joins, Alarms alarms) {
        this.monitors = monitors;
        this.batches = batches;
        this.trends = trends;
        this.joins = joins;
        this.alarms = alarms;
    }

    @Operation(summary = "Each batch's estimate, and its change from the batch before")
    @GetMapping("/trend")
    @MayPrepare
    @Permit(Role.VIEWER)
    @Nullable
    ResponseEntity<Trend> getTrend(
            @PathVariable String monitor,
            @ParameterObject EstimateQuery query,
            @ParameterObject Comparisons comparisons,
            Caller caller,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Monitor found = monitors.get(monitor);
        ManyEstimates.Request wanted = request(query, comparisons, caller);
        return orNotYet(response, () -> {
            List<Batch> all = batches.all(found.key());
            return trends.outcomes(all, wanted)
                    .map(outcomes -> Polling.unlessKnown(
                            request,
                            Polling.tag(
                                    request,
                                    found.key(),
                                    found.createdAt(),
                                    outcomes.size(),
                                    all.stream()
                                            .map(batch -> List.of(
                                                    batch.stamp(),
                                                    batch.study(),
                                                    batch.judgeStopped(),
                                                    batch.progress().state(),
                                                    batch.progress().budget()))
                                            .toList()),
                            () -> trends.of(all, outcomes, query.statistic())));
        });
    }

    @Operation(summary = "Some batches as one pool, and their difference from others")
    @GetMapping("/estimate")
    @MayPrepare
    @Permit(Role.VIEWER)
    @Nullable
    Estimate getJoinedEstimate(
            @PathVariable String monitor,
            @Parameter(description = "Their names; by default all complete ones that are not in `against`.")
                    @RequestParam(name = "batches", required = false)
                    @Nullable
                    List<String> names,
            @Parameter(description = "Other batches, whose value is taken from theirs.")
                    @RequestParam(required = false)
                    @Nullable
                    List<String> against,
            @ParameterObject EstimateQuery query,
            @ParameterObject Comparisons comparisons,
            Caller caller,
            HttpServletResponse response)
            throws IOException {
        Monitor found = monitors.get(monitor);
        ManyEstimates.Request wanted = request(query, comparisons, caller);
        return orNotYet(
                response,
                () -> joins.attempt(
                        found, requireNonNullElse(names, List.of()), requireNonNullElse(against, List.of()), wanted));
    }

    @Operation(summary = "The alarms, from every label acknowledged so far")
    @GetMapping("/alarms")
    @MayPrepare
    @Permit(Role.VIEWER)
    @Nullable
    Page<AlarmView> listAlarms(@PathVariable String monitor, HttpServletResponse response) throws IOException {
        return orNotYet(response, () -> alarms.judge(monitors.get(monitor)).map(views -> new Page<>(views, null)));
    }

    @Operation(summary = "Acknowledge an alarm, which then follows only later batches")
    @PostMapping("/alarms/{name}/acknowledge")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void acknowledgeAlarm(@PathVariable String monitor, @PathVariable String name) {
        monitors.acknowledge(monitor, name);
    }

    private static ManyEstimates.Request request(EstimateQuery query, Comparisons comparisons, Caller caller) {
        query.options(comparisons);
        return new ManyEstimates.Request(query, comparisons, caller.role() == Role.VIEWER);
    }

    private static <T> @Nullable T orNotYet(HttpServletResponse response, Supplier<Optional<T>> attempt)
            throws IOException {
        T result = RequestedWait.await(attempt).orElse(null);
        if (result == null) {
            Polling.notYet(response);
        }
        return result;
    }
}
