package dev.querent.study.api;

import dev.querent.stats.Statistics;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import dev.querent.study.Studies;
import dev.querent.study.StudyStatistics;
import dev.querent.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Statistics")
@RestController
@RequestMapping("/api/v1")
class StatisticController {
    private final Studies studies;
    private final StudyStatistics statistics;

    StatisticController(Studies studies, StudyStatistics statistics) {
        this.studies = studies;
        this.statistics = statistics;
    }

    @Operation(summary = "List the types of statistic, with their parameters")
    @GetMapping("/statistics")
    Page<StatisticType> listStatisticTypes() {
        return new Page<>(Statistics.catalog(), null);
    }

    @Operation(summary = "Add a statistic to a study; it uses the labels that are there")
    @ApiResponse(responseCode = "201", description = "Added")
    @ApiResponse(responseCode = "200", description = "The study has it already")
    @PostMapping("/studies/{study}/statistics")
    ResponseEntity<StatisticSpec> addStatistic(@PathVariable String study, @RequestBody StatisticSpec request) {
        StudyStatistics.Addition addition = statistics.add(studies.get(study), request);
        return ResponseEntity.status(addition.isNew() ? HttpStatus.CREATED : HttpStatus.OK)
                .body(addition.statistic());
    }
}
