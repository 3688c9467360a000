package dev.querent.definition.backtest;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.JudgeChecks;
import dev.querent.definition.PolicyRequest;
import dev.querent.definition.ResolvedStudy;
import dev.querent.definition.StudyDesigns;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.backtest.BacktestRequest.BacktestMethod;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills in a backtest's defaults and refuses what cannot work, without reading the pool's items. */
public final class BacktestDefinitions {
    private static final SecureRandom SEEDS = new SecureRandom();
    private static final int DEFAULT_TRIALS = 200;
    private static final double DEFAULT_LEVEL = 0.95;

    private final PoolSource pools;
    private final StudyDesigns designs;

    public BacktestDefinitions(PoolSource pools) {
        this.pools = pools;
        this.designs = new StudyDesigns(pools);
    }

    public BacktestDefinition of(BacktestRequest request) {
        PoolView pool = pools.find(request.pool())
                .orElseThrow(() -> Problem.invalid("pool", "there is no pool " + Problem.quote(request.pool())));
        long seed = requireNonNullElse(
                request.seed(), requireNonNullElse(request.study().seed(), SEEDS.nextLong(BacktestRequest.MAX_SEED)));
        if (seed < 0 || seed > BacktestRequest.MAX_SEED) {
            throw Problem.invalid("study.seed", "must be from 0 to " + BacktestRequest.MAX_SEED);
        }

        request.study().refuseHistoryStudies("study.");
        List<Double> maxCosts = requireNonNullElse(request.maxCosts(), List.<Double>of()).stream()
                .distinct()
                .toList();
        List<Integer> given = requireNonNullElse(request.budgets(), List.<Integer>of()).stream()
                .distinct()
                .toList();
        if (given.isEmpty() == maxCosts.isEmpty()) {
            throw Problem.invalid(
                    "budgets",
                    given.isEmpty()
                            ? "must not be empty, unless there are maxCosts"
                            : "and maxCosts cannot both be given; leave one out");
        }
        List<Integer> budgets = maxCosts.isEmpty()
                ? given
                : maxCosts.stream()
                        .map(most -> resolve(request.study(), pool, given, List.of(most), seed, "study.")
                                .design()
                                .firstBudget())
                        .toList();
        ResolvedStudy study = resolve(request.study(), pool, given, maxCosts, seed, "study.");
        List<String> labels = truthColumns(request, study.design(), pool);
        List<BacktestDefinition.Method> methods = new ArrayList<>();
        for (BacktestMethod method : requireNonNullElse(
                request.methods(), defaultMethods(study.design().policy()))) {
            String field = "methods[" + methods.size() + "].";
            if (methods.stream().anyMatch(other -> other.name().equals(method.name()))) {
                throw Problem.invalid(field + "name", "another method is named " + Problem.quote(method.name()));
            }
            StudyDesign design = method.policy() == null
                    ? study.design()
                    : resolve(
                                    request.study()
                                            .withPolicy(
                                                    method.policy(),
                                                    request.study().history()),
                                    pool,
                                    given,
                                    maxCosts,
                                    seed,
                                    field)
                            .design();
            labels.forEach(label -> checkUnseen(
                    label, design, method.policy() == null || request.methods() == null ? "study." : field));
            labels.forEach(label -> JudgeChecks.apart("labelColumn", label, design, pool, pools));
            methods.add(withDefaults(method, design));
        }
        BacktestDefinition definition = new BacktestDefinition(
                pool,
                study.history(),
                labels.get(0),
                labels,
                budgets,
                requireNonNullElse(request.trials(), DEFAULT_TRIALS),
                requireNonNullElse(request.level(), DEFAULT_LEVEL),
                seed,
                methods,
                maxCosts.isEmpty() ? null : maxCosts);
        SizeLimits.check(definition);
        return definition.lean();
    }

    private ResolvedStudy resolve(
            StudyTemplate template,
            PoolView pool,
            List<Integer> budgets,
            List<Double> maxCosts,
            long seed,
            String prefix) {
        try {
            return designs.resolve(
                    template,
                    pool,
                    budgets.isEmpty() ? null : Collections.max(budgets),
                    maxCosts.isEmpty() ? null : Collections.min(maxCosts),
                    seed);
        } catch (Problem refusal) {
            Problem.Fault fault =
                    refusal.errors().isEmpty() ? null : refusal.errors().get(0);
            if (fault == null || fault.field() == null) {
                throw refusal;
            }
            throw fault.field().equals("budget")
                    ? Problem.invalid("budgets", "the largest " + fault.message())
                    : Problem.invalid(
                            fault.field().equals("maxCost") ? "maxCosts" : prefix + fault.field(), fault.message());
        }
    }

    /** The three of the paper, with its interval, and the study as it is. */
    private static List<BacktestMethod> defaultMethods(Policy own) {
        return List.of(
                new BacktestMethod(
                        "classical", policy(Policy.Type.UNIFORM, own), Estimator.CLASSICAL, IntervalKind.WALD),
                new BacktestMethod("uniform", policy(Policy.Type.UNIFORM, own), Estimator.AIPW, IntervalKind.WALD),
                new BacktestMethod("active", policy(Policy.Type.LEARNED, own), Estimator.AIPW, IntervalKind.WALD),
                new BacktestMethod("default", null, null, null));
    }

    private static PolicyRequest policy(Policy.Type type, Policy own) {
        return new PolicyRequest(
                type,
                null,
                null,
                own.sampling(),
                null,
                own.featureColumns(),
                own.uncertaintyColumn(),
                null,
                null,
                own.learner(),
                own.text(),
                own.draw());
    }

    private static BacktestDefinition.Method withDefaults(BacktestMethod method, StudyDesign design) {
        boolean watched = design.stop() != null && design.stop().excludes() != null;
        return new BacktestDefinition.Method(
                method.name(),
                design,
                requireNonNullElse(method.estimator(), Estimator.CALIBRATED_AIPW),
                requireNonNullElse(method.interval(), watched ? IntervalKind.ANYTIME : IntervalKind.ADJUSTED));
    }

    private static List<String> truthColumns(BacktestRequest request, StudyDesign design, PoolView pool) {
        List<String> questions = design.questions().stream().map(Question::name).toList();
        if (request.labelColumns() == null && questions.size() <= 1) {
            return List.of(truthColumn("labelColumn", request.labelColumn(), design.label(), pool));
        }
        var named = new HashMap<>(requireNonNullElse(request.labelColumns(), Map.of()));
        questions.stream().limit(1).forEach(first -> named.putIfAbsent(first, request.labelColumn()));
        if (questions.isEmpty() || !named.keySet().equals(Set.copyOf(questions))) {
            throw Problem.invalid(
                    "labelColumns",
                    questions.isEmpty()
                            ? "is for a study with questions; use labelColumn"
                            : "must give the column of true labels for each of " + questions);
        }
        return design.questions().stream()
                .map(question -> truthColumn(
                        "labelColumns." + question.name(), named.get(question.name()), question.label(), pool))
                .toList();
    }

    private static String truthColumn(String field, @Nullable String name, LabelScale scale, PoolView pool) {
        if (name == null || name.isBlank()) {
            throw Problem.invalid(field, "is needed: the column that holds every item's true label");
        }
        ColumnProfile labels = pool.column(name)
                .orElseThrow(() -> Problem.invalid(field, "the pool has no column " + Problem.quote(name)));
        Statistics.checkLabels(field, labels, scale);
        String unlabelled = ColumnChecks.firstUnlabelled(labels, scale);
        if (unlabelled != null) {
            throw Problem.invalid(
                    field,
                    "item " + Problem.quote(unlabelled) + " has no label in " + Problem.quote(labels.name())
                            + "; a backtest needs one for every item");
        }
        return labels.name();
    }

    /** A policy that reads the truth would show a gain that no live study can have. */
    private static void checkUnseen(String label, StudyDesign design, String prefix) {
        Policy policy = design.policy();
        String field = policy.featureColumns().contains(label)
                ? "featureColumns"
                : label.equals(policy.uncertaintyColumn())
                        ? "uncertaintyColumn"
                        : label.equals(policy.scoreColumn()) ? "scoreColumn" : null;
        if (field != null) {
            throw Problem.invalid(
                    prefix + "policy." + field,
                    Problem.quote(label) + " is the label column, which a policy may not read; remove it");
        }
    }
}
