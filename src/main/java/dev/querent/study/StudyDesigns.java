package dev.querent.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.platform.Problem;
import dev.querent.pool.PoolView;
import dev.querent.pool.Pools;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Fills in a study's defaults and refuses what cannot work, without reading the pool's items. */
@Service
public class StudyDesigns {
    private final Pools pools;

    private final PredictionChecks predictions;

    StudyDesigns(Pools pools, PredictionChecks predictions) {
        this.pools = pools;
        this.predictions = predictions;
    }

    /** A refusal names the field at fault as it stands in a study's body. */
    public ResolvedStudy resolve(StudyTemplate template, PoolView pool, int budget, long seed) {
        var columns = new ColumnFinder(pool);
        LabelScale scale = LabelScales.check(requireNonNullElse(template.label(), LabelScale.NUMBER));
        History given = template.history();
        PoolView history = given == null ? null : historyPool(given, pool);
        var design = new StudyDesign(
                scale,
                columns.optional("predictionColumn", template.predictionColumn()),
                columns.all("classProbabilityColumns", template.classProbabilityColumns()),
                columns.optional("knownLabelColumn", template.knownLabelColumn()),
                given == null || history == null
                        ? null
                        : new ColumnFinder(history).optional("history.labelColumn", given.labelColumn()),
                StatisticSpecs.resolveAll(template.statistics(), scale, columns),
                requireNonNullElse(template.policy(), PolicyRequest.DEFAULT).resolve(columns),
                template.stop() == null ? null : template.stop().resolve(),
                seed,
                budget,
                priorSample(template.priorSample(), columns),
                columns.optional("weightColumn", template.weightColumn()),
                columns.optional("clusterColumn", template.clusterColumn()));
        try {
            SurveyChecks.run(design, columns);
            predictions.check(design, columns);
            DesignCheck.run(design, columns.byName(), history == null ? null : new ColumnFinder(history).byName());
        } catch (InvalidDesignException refusal) {
            throw Problem.invalid(refusal.field(), requireNonNull(refusal.getMessage()));
        }
        checkBudget(budget, design, pool);
        return new ResolvedStudy(design, history);
    }

    /** A pool that has items; the field is the request's that names it. */
    PoolView filledPool(String field, String id) {
        PoolView pool =
                pools.find(id).orElseThrow(() -> Problem.invalid(field, "there is no pool " + Problem.quote(id)));
        if (pool.size() == 0) {
            throw Problem.invalid(field, "pool " + Problem.quote(id) + " is empty; upload its items first");
        }
        return pool;
    }

    static void checkBudget(int budget, StudyDesign design, PoolView pool) {
        SurveyChecks.checkBudget(budget, design, new ColumnFinder(pool));
        String known = design.labelledColumn();
        long askable = known == null
                ? pool.size()
                : ColumnChecks.mostUnlabelled(pool.column(known).orElseThrow(), design.label(), pool.size());
        if (budget > askable) {
            throw Problem.invalid(
                    "budget",
                    "is " + budget + ", but the pool has only " + askable
                            + (known == null ? " items" : " items without a known label"));
        }
    }

    private static @Nullable PriorSample priorSample(@Nullable PriorSample given, ColumnFinder columns) {
        if (given != null && given.labelColumn() == null) {
            throw Problem.invalid("priorSample.labelColumn", "is needed: the column that holds the sample's labels");
        }
        return given == null
                ? null
                : new PriorSample(
                        columns.profile("priorSample.labelColumn", given.labelColumn())
                                .name(),
                        columns.optional("priorSample.strataColumn", given.strataColumn()),
                        columns.optional("priorSample.probabilityColumn", given.probabilityColumn()));
    }

    private PoolView historyPool(History history, PoolView pool) {
        if (history.pool() == null || history.labelColumn() == null) {
            throw Problem.invalid("history", "needs a pool and a labelColumn");
        }
        if (history.pool().equals(pool.id())) {
            throw Problem.invalid(
                    "history.pool", "is the study's own pool; for labels that it has already, use knownLabelColumn");
        }
        return filledPool("history.pool", history.pool());
    }
}
