package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.spec.Cost;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills in a study's defaults and refuses what cannot work, from the columns' profiles and a few items. */
public final class StudyDesigns {
    private final PoolSource pools;
    private final PredictionChecks predictions;

    public StudyDesigns(PoolSource pools) {
        this.pools = pools;
        this.predictions = new PredictionChecks(pools);
    }

    /** A refusal names the field at fault as it stands in a study's body. */
    public ResolvedStudy resolve(StudyTemplate template, PoolView pool, int budget, long seed) {
        return resolve(template, pool, budget, null, seed);
    }

    /** With a budget or a {@code maxCost}. */
    public ResolvedStudy resolve(
            StudyTemplate template, PoolView pool, @Nullable Integer budget, @Nullable Double maxCost, long seed) {
        if ((budget == null) == (maxCost == null)) {
            throw Problem.invalid(
                    "budget",
                    budget == null ? "is needed, or else maxCost" : "and maxCost cannot both be given; leave one out");
        }
        Cost cost = template.cost();
        var columns = new ColumnFinder(pool);
        PoolView history = template.history() == null ? null : historyPool(template.history(), pool);
        List<Question> asked = new QuestionList(template).resolve(template, columns, history);
        StudyDesign design = StudyDesign.of(
                        asked,
                        StatisticSpecs.resolveAll(template.statistics(), asked, columns),
                        requireNonNullElse(template.policy(), PolicyRequest.DEFAULT)
                                .resolve(columns, pools, cost),
                        template.stop() == null ? null : template.stop().resolve(),
                        seed,
                        requireNonNullElse(budget, 1),
                        priorSample(template.priorSample(), columns),
                        columns.optional("weightColumn", template.weightColumn()),
                        columns.optional("clusterColumn", template.clusterColumn()),
                        List.of())
                .with(
                        cost == null
                                ? null
                                : new Cost(
                                        cost.perItem(),
                                        cost.perCluster(),
                                        columns.optional("cost.column", cost.column())),
                        maxCost,
                        null);
        check(design, pool, history);
        design = maxCost == null ? design : design.with(seed, CostChecks.roughBudget(design, pool));
        checkBudget(design.firstBudget(), design, pool);
        return new ResolvedStudy(design, history);
    }

    /** All but its statistics and its budget. */
    public void check(StudyDesign design, PoolView pool, @Nullable PoolView history) {
        var columns = new ColumnFinder(pool);
        Map<String, ColumnProfile> ofHistory = history == null ? null : new ColumnFinder(history).byName();
        List<Question> asked = design.asked();
        for (int index = 0; index < asked.size(); index++) {
            StudyDesign alone = design.with(List.of(asked.get(index)), List.of());
            QuestionList.about(asked, index, () -> {
                JudgeChecks.run(alone, pool, pools);
                SurveyChecks.run(alone, columns, pools);
                predictions.check(alone, columns);

                DesignCheck.labels(alone, columns.byName(), ofHistory);
                return alone;
            });
            if (askable(alone, pool) != askable(design, pool)) {
                throw Problem.invalid(
                        "questions",
                        "an item is asked all of its questions or none, so the same items must come with a label for each; %s has %d, and %s has %d"
                                .formatted(
                                        Problem.quote(asked.get(0).name()),
                                        pool.size() - askable(design, pool),
                                        Problem.quote(asked.get(index).name()),
                                        pool.size() - askable(alone, pool)));
            }
        }
        Refusals.renaming(field -> field, () -> {
            CostChecks.run(design, columns, pools);
            DesignCheck.run(design, columns.byName(), ofHistory);
            return design;
        });
    }

    /** A pool that has items; the field is the request's that names it. */
    public PoolView filledPool(String field, String id) {
        PoolView pool =
                pools.find(id).orElseThrow(() -> Problem.invalid(field, "there is no pool " + Problem.quote(id)));
        if (pool.size() == 0) {
            throw Problem.invalid(field, "pool " + Problem.quote(id) + " is empty; upload its items first");
        }
        return pool;
    }

    public static void checkBudget(int budget, StudyDesign design, PoolView pool) {
        SurveyChecks.checkBudget(budget, design, new ColumnFinder(pool));
        String known = design.labelledColumn();
        long askable = askable(design, pool);
        if (budget > askable) {
            throw Problem.invalid(
                    "budget",
                    "is " + budget + ", but the pool has only " + askable
                            + (known == null ? " items" : " items without a known label"));
        }
    }

    /** The items that came without a label. */
    public static long askable(StudyDesign design, PoolView pool) {
        String known = design.labelledColumn();
        return known == null
                ? pool.size()
                : ColumnChecks.mostUnlabelled(pool.column(known).orElseThrow(), design.label(), pool.size());
    }

    /** Its label column is the first question's. */
    private static @Nullable PriorSample priorSample(@Nullable PriorSample given, ColumnFinder columns) {
        return given == null
                ? null
                : new PriorSample(
                        null,
                        columns.optional("priorSample.strataColumn", given.strataColumn()),
                        columns.optional("priorSample.probabilityColumn", given.probabilityColumn()),
                        given.clustered());
    }

    private PoolView historyPool(History history, PoolView pool) {
        if (history.pool() == null) {
            throw Problem.invalid("history", "needs a pool and a labelColumn");
        }
        if (history.pool().equals(pool.id())) {
            throw Problem.invalid(
                    "history.pool", "is the study's own pool; for labels that it has already, use knownLabelColumn");
        }
        return filledPool("history.pool", history.pool());
    }
}
