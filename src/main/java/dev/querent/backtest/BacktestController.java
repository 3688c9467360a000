package dev.querent.backtest;

import dev.querent.definition.backtest.Backtest;
import dev.querent.definition.backtest.BacktestDefinitions;
import dev.querent.definition.backtest.BacktestRequest;
import dev.querent.definition.backtest.BacktestView;
import dev.querent.definition.items.PoolSource;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import java.net.URI;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Backtests")
@RestController
@RequestMapping("/api/v1/backtests")
class BacktestController {
    private final BacktestDefinitions definitions;
    private final Backtests backtests;

    BacktestController(PoolSource pools, Backtests backtests) {
        this.definitions = new BacktestDefinitions(pools);
        this.backtests = backtests;
    }

    @Operation(summary = "Repeat a study many times on a pool that has its labels")
    @ApiResponse(responseCode = "202", description = "Accepted; it runs in the background")
    @PostMapping
    ResponseEntity<BacktestView> createBacktest(@Valid @RequestBody BacktestRequest request) {
        Backtest backtest = backtests.create(definitions.of(request));
        return ResponseEntity.accepted()
                .location(URI.create("/api/v1/backtests/" + backtest.id()))
                .body(BacktestView.of(backtest));
    }

    @Operation(summary = "List backtests")
    @GetMapping
    Page<BacktestView> listBacktests(@ParameterObject Paging paging) {
        return paging.page(backtests.list(paging), Backtest::key, BacktestView::of);
    }

    @Operation(summary = "A backtest's progress, and its results so far")
    @GetMapping("/{backtest}")
    BacktestView getBacktest(@PathVariable String backtest) {
        return BacktestView.of(backtests.get(backtest));
    }

    @Operation(
            summary = "Stop a backtest, and keep the results that it has",
            description = "One that has ended stays as it is.")
    @PostMapping("/{backtest}/cancel")
    BacktestView cancelBacktest(@PathVariable String backtest) {
        backtests.end(backtests.get(backtest).id(), Backtest.BacktestState.CANCELLED, null);
        return getBacktest(backtest);
    }

    @Operation(summary = "Delete a backtest, which also stops it")
    @DeleteMapping("/{backtest}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteBacktest(@PathVariable String backtest) {
        backtests.delete(backtests.get(backtest));
    }
}
