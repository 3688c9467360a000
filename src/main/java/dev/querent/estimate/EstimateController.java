package dev.querent.estimate;

import static java.util.Objects.requireNonNullElse;

import dev.querent.access.Caller;
import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.labelling.QueryTable;
import dev.querent.problem.Problem;
import dev.querent.stats.Plan;
import dev.querent.stats.Plans;
import dev.querent.stats.Power;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import dev.querent.study.api.Reviews;
import dev.querent.web.MayPrepare;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Estimates")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class EstimateController {
    private final Studies studies;
    private final StudyStatistics statistics;
    private final QueryTable queries;
    private final PolledResults results;
    private final Reviews reviews;

    record PlanQuery(
            @Parameter(description = "A statistic's name; the study's first by default.") @Nullable
            String statistic,

            @Parameter(description = "From 0.5 to 0.999; 0.95 by default.") @Nullable
            Double level,

            EstimateOptions.@Nullable Scope scope,

            @Parameter(description = "Budgets at which to give the width; a range of them by default.") @Nullable
            List<Integer> budgets,

            @Parameter(description = "A wanted width, for the labels that it needs.") @Nullable
            Double width,

            @Parameter(description = "The price of one item's label.") @Nullable
            Double costPerLabel,

            @Parameter(description = "In place of `width`: the value that a test is to rule out.") @Nullable
            Double nullValue,

            @Parameter(description = "What you take the truth to be.") @Nullable
            Double expected,

            @Parameter(description = "The wanted probability of ruling it out; 0.8 by default.") @Nullable
            Double power,

            EstimateOptions.@Nullable Alternative alternative) {

        PlanOptions options() {
            EstimateOptions estimate = new EstimateQuery(statistic, null, level, scope, null).options(Comparisons.NONE);
            List<Integer> given = budgets == null
                    ? List.of()
                    : budgets.stream().filter(Objects::nonNull).toList();
            boolean byPower = Stream.of(nullValue, expected, power, alternative).anyMatch(Objects::nonNull);
            if (byPower && width != null) {
                throw Problem.invalid("width", "follows from nullValue, expected and power; give either it or those");
            }
            Double wanted = byPower
                    ? Double.valueOf(Power.width(
                            nullValue,
                            expected,
                            power,
                            estimate.level(),
                            requireNonNullElse(alternative, EstimateOptions.Alternative.TWO_SIDED)))
                    : width;
            return new PlanOptions(estimate.level(), estimate.scope(), given, wanted, costPerLabel);
        }
    }

    EstimateController(
            Studies studies, StudyStatistics statistics, QueryTable queries, PolledResults results, Reviews reviews) {
        this.reviews = reviews;
        this.studies = studies;
        this.statistics = statistics;
        this.queries = queries;
        this.results = results;
    }

    @Operation(summary = "The estimate and its interval, from every label acknowledged so far")
    @GetMapping("/estimate")
    @MayPrepare
    @Permit(Role.VIEWER)
    @Nullable
    ResponseEntity<Estimate> getEstimate(
            @PathVariable String study,
            @ParameterObject EstimateQuery query,
            @ParameterObject Comparisons comparisons,
            Caller caller,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        StatisticSpec spec = statistics.named(found, query.statistic());
        EstimateOptions options = query.options(comparisons);
        String by = comparisons.by();
        // The groups may be those of a column that the pool has gained.
        Study seeing = by == null || found.pool().column(by).isPresent() ? found : studies.withNewColumns(found);
        int leastItems = caller.role() == Role.VIEWER ? ViewerLimits.leastItems(seeing, statistics.all(seeing), by) : 0;
        var reading = new PolledResults.Reading<>(
                Estimate.class,
                spec,
                Derivation.basis(seeing, spec, by, options.estimator()),
                inputs -> inputs.seenBy(caller, leastItems).estimate(options),
                (estimate, now) -> estimate.withPending(now.pending()).with(reviews.warnings(found)));
        return results.serve(found, reading, request, response);
    }

    @Operation(summary = "The estimate against the number of labels collected")
    @GetMapping("/trajectory")
    @MayPrepare
    @Permit(Role.VIEWER)
    @Nullable
    ResponseEntity<Trajectory> getTrajectory(
            @PathVariable String study,
            @ParameterObject EstimateQuery query,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        StatisticSpec spec = statistics.named(found, query.statistic());

        EstimateOptions options = query.options(Comparisons.NONE);
        var reading = new PolledResults.Reading<>(
                Trajectory.class,
                spec,
                Derivation.basis(found, spec, null, options.estimator()),
                inputs -> Trajectory.of(
                        inputs.answers(), queries.answerOrder(found), answers -> inputs.estimate(answers, options)));
        return results.serve(found, reading, request, response);
    }

    @Operation(summary = "The interval's expected width at other budgets, and the labels that a wanted width needs")
    @GetMapping("/plan")
    @MayPrepare
    @Permit(Role.VIEWER)
    @Nullable
    ResponseEntity<Plan> getPlan(
            @PathVariable String study,
            @ParameterObject PlanQuery query,
            Caller caller,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        StatisticSpec spec = statistics.named(found, query.statistic());
        PlanOptions options = query.options();
        var reading = new PolledResults.Reading<>(
                Plan.class,
                spec,
                Derivation.summary(found, spec),
                inputs -> Plans.plan(
                        inputs.study().design(),
                        spec,
                        inputs.seenBy(caller, 0).summary(),
                        inputs.draws(),
                        inputs.answers(),
                        options));
        return results.serve(found, reading, request, response);
    }
}
