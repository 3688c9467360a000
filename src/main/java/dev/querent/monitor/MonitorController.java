package dev.querent.monitor;

import dev.querent.access.Caller;
import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.study.ChangeLog;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Search;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.net.URI;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Monitors")
@RestController
@RequestMapping("/api/v1/monitors")
class MonitorController {
    private final Monitors monitors;
    private final MonitorDeletion deletion;
    private final ChangeLog changes;

    MonitorController(Monitors monitors, MonitorDeletion deletion, ChangeLog changes) {
        this.monitors = monitors;
        this.deletion = deletion;
        this.changes = changes;
    }

    @Operation(summary = "Create a monitor, which runs the same study on each batch of items")
    @ApiResponse(responseCode = "201", description = "Created")
    @ApiResponse(responseCode = "200", description = "It exists already, with the same definition")
    @PostMapping
    ResponseEntity<MonitorView> createMonitor(@Valid @RequestBody MonitorRequest request, Caller caller) {
        var answer = monitors.create(request)
                ? ResponseEntity.created(URI.create("/api/v1/monitors/" + request.id()))
                : ResponseEntity.ok();
        return answer.body(getMonitor(request.id(), caller));
    }

    @Operation(summary = "List monitors")
    @GetMapping
    Page<MonitorView> listMonitors(@ParameterObject Paging paging, @ParameterObject Search search, Caller caller) {
        return paging.page(monitors.list(paging, search), Monitor::key, monitor -> monitors.view(monitor, caller));
    }

    @Operation(summary = "A monitor's definition")
    @GetMapping("/{monitor}")
    @Permit(Role.VIEWER)
    MonitorView getMonitor(@PathVariable String monitor, Caller caller) {
        return monitors.view(monitors.get(monitor), caller);
    }

    @Operation(summary = "Change the budget, the study, the judge or the alarms, from the next batch on")
    @PatchMapping("/{monitor}")
    MonitorView changeMonitor(@PathVariable String monitor, @Valid @RequestBody MonitorChange change, Caller caller) {
        monitors.change(monitor, change);
        return getMonitor(monitor, caller);
    }

    @Operation(
            summary = "Delete a monitor with its batches, and revoke its tokens",
            description = "One that has answers can be restored from the trash for 30 days.")
    @DeleteMapping("/{monitor}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteMonitor(
            @PathVariable String monitor,
            @Parameter(description = "Erase it for good.") @RequestParam(defaultValue = "false") boolean purge) {
        deletion.delete(monitor, purge);
    }

    @Operation(summary = "Who changed what in a monitor, oldest first")
    @GetMapping("/{monitor}/changes")
    @Permit(Role.EDITOR)
    Page<ChangeLog.Entry> listMonitorChanges(@PathVariable String monitor, @ParameterObject Paging paging) {
        return changes.list(ChangeLog.Of.MONITOR, monitors.get(monitor).key(), paging);
    }
}
