package dev.querent.estimate;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.StudyDesigns;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.jobs.HeapBudget;
import dev.querent.pool.PoolFrames;
import dev.querent.problem.Problem;
import dev.querent.stats.FirstPlan;
import dev.querent.stats.Plan;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.concurrent.atomic.AtomicReference;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Estimates")
@RestController
class FirstPlanController {
    private final StudyDesigns designs;
    private final PoolFrames frames;
    private final HeapBudget heap;
    private final jakarta.validation.Validator validator;

    FirstPlanController(PoolSource pools, PoolFrames frames, HeapBudget heap, jakarta.validation.Validator validator) {
        this.designs = new StudyDesigns(pools);
        this.frames = frames;
        this.heap = heap;
        this.validator = validator;
    }

    @Operation(
            summary = "The width to expect for each budget, before any label",
            description =
                    "The body is a study's, whose `id` and `budget` may be left out. `width` is for predictions that are as good as they look, and `uniformWidth` for ones of no use. Nothing is stored.")
    @PostMapping("/api/v1/plans")
    Plan planStudy(@RequestBody StudyRequest request, @ParameterObject EstimateController.PlanQuery query) {
        validator.validate(request).stream()
                .filter(broken -> request.id() != null
                        || !broken.getPropertyPath().toString().equals("id"))
                .findFirst()
                .ifPresent(broken -> {
                    throw Problem.invalid(broken.getPropertyPath().toString(), broken.getMessage());
                });
        if (request.reviews() != null) {
            throw Problem.invalid(
                    "reviews",
                    "has no plan before its first labels, as nothing says how often the two will differ; start with about 100");
        }
        PlanOptions options = query.options();
        PoolView pool = designs.filledPool("pool", request.requiredPool());
        Integer budget = request.budget() == null && request.maxCost() == null
                ? Integer.valueOf(request.priorSample() == null ? 1 : 0)
                : request.budget();
        StudyDesign design = designs.resolve(request.template(), pool, budget, request.maxCost(), 1)
                .design();
        StatisticSpec spec = design.statistics().stream()
                .filter(each -> query.statistic() == null || query.statistic().equals(each.nameOrType()))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        "statistic", "the study has none called " + Problem.quote(String.valueOf(query.statistic()))));
        var plan = new AtomicReference<Plan>();
        heap.run(
                pool.size(),
                () -> plan.set(FirstPlan.of(
                        design,
                        spec,
                        frames.open(pool.key(), pool.size(), pool.columns(), design.columnsIn(pool.columns())),
                        options)));
        return requireNonNull(plan.get());
    }
}
