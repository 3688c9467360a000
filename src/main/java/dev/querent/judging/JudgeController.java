package dev.querent.judging;

import dev.querent.definition.items.PoolView;
import dev.querent.judge.JudgeRequest;
import dev.querent.judge.JudgeTrial;
import dev.querent.pool.Pools;
import dev.querent.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Judges")
@RestController
@RequestMapping("/api/v1/pools/{pool}/judges")
class JudgeController {
    private final Judges judges;
    private final Pools pools;

    JudgeController(Judges judges, Pools pools) {
        this.judges = judges;
        this.pools = pools;
    }

    @Operation(
            summary = "Have a language model fill a new column",
            description = "Every item is sent to that address. The same request again buys nothing twice.")
    @ApiResponse(
            responseCode = "202",
            description = "It runs in the background",
            content = @Content(schema = @Schema(implementation = JudgeView.class)))
    @ApiResponse(
            responseCode = "200",
            description = "The result of a dry run",
            content = @Content(schema = @Schema(implementation = JudgeTrial.class)))
    @PutMapping("/{judge}")
    ResponseEntity<Object> startJudge(
            @PathVariable String pool,
            @PathVariable String judge,
            @Parameter(description = "Ask about five items, and store nothing.") @RequestParam(defaultValue = "false")
                    boolean dryRun,
            @Valid @RequestBody JudgeRequest request) {
        PoolView found = pools.require(pool);
        if (dryRun) {
            return ResponseEntity.ok(judges.trial(found, judge, request));
        }
        judges.start(found, judge, request);
        return ResponseEntity.accepted().body(judges.view(found, judge));
    }

    @Operation(summary = "List a pool's judges")
    @GetMapping
    Page<JudgeView> listJudges(@PathVariable String pool) {
        return new Page<>(judges.list(pools.require(pool)), null);
    }

    @Operation(summary = "A judge's state and counts")
    @GetMapping("/{judge}")
    JudgeView getJudge(@PathVariable String pool, @PathVariable String judge) {
        return judges.view(pools.require(pool), judge);
    }

    @Operation(summary = "Pause, cap, resume or finish a judge, or have it ask again about the items that failed")
    @PatchMapping("/{judge}")
    JudgeView changeJudge(
            @PathVariable String pool, @PathVariable String judge, @Valid @RequestBody JudgeChange change) {
        PoolView found = pools.require(pool);
        judges.change(found, judge, change);
        return judges.view(found, judge);
    }

    @Operation(summary = "Delete a judge and its answers", description = "A column that it has stored stays.")
    @DeleteMapping("/{judge}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteJudge(@PathVariable String pool, @PathVariable String judge) {
        judges.delete(pools.require(pool), judge);
    }
}
