package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.Statistics;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a policy, stop rule, known labels or history that cannot work, from the columns' profiles alone. */
final class DesignCheck {
    private static final int MAX_ROUNDS = 50;
    private static final int MAX_FEATURES = 1000;

    private final StudyDesign design;
    private final Policy policy;
    private final Map<String, ColumnProfile> pool;

    private DesignCheck(StudyDesign design, Map<String, ColumnProfile> pool) {
        this.design = design;
        this.policy = design.policy();
        this.pool = pool;
    }

    static void run(StudyDesign design, Map<String, ColumnProfile> pool, @Nullable Map<String, ColumnProfile> history) {
        DesignCheck check = new DesignCheck(design, pool);
        check.settings();
        check.scoreColumn();
        check.inputs();
        check.rounds();
        check.weights();
        check.stopRule();
        if (history != null) {
            check.historyInputs(history);
        }
    }

    /** The labels that one question has already; {@code design} is that of the question alone. */
    static void labels(
            StudyDesign design, Map<String, ColumnProfile> pool, @Nullable Map<String, ColumnProfile> history) {
        DesignCheck check = new DesignCheck(design, pool);
        check.knownLabels();
        if (history != null) {
            check.historyLabels(history);
        }
    }

    private void settings() {
        require(
                policy.tau() >= 0 && policy.tau() <= 1,
                "policy.tau",
                "tau must be from 0 to 1, not " + policy.tau() + ".");
        require(
                policy.tau() < 1 || !learns(),
                "policy.tau",
                "A learned score can be 0, so at tau = 1 some items could never be drawn. Use a tau below 1.");
        require(
                !policy.tuneTau() || policy.type() != Policy.Type.UNIFORM,
                "policy.tuneTau",
                "A uniform policy has no tau to tune. Leave tuneTau out, or choose another policy.");
        require(
                policy.target() != Policy.Target.RESIDUAL || learns(),
                "policy.target",
                "Only the learned and adaptive policies have a target. Leave it out.");
    }

    private void scoreColumn() {
        String field = "policy.scoreColumn";
        String name = policy.scoreColumn();
        if (name == null) {
            require(policy.type() != Policy.Type.SCORE, field, "The score policy needs a scoreColumn.");
            return;
        }
        require(
                policy.type() == Policy.Type.SCORE,
                field,
                "Only the score policy reads scoreColumn. Set policy.type to score, or name it as uncertaintyColumn.");
        ColumnProfile score = completeNumbers(field, name);
        double least = requireNonNullElse(score.min(), 0.0);
        require(
                least >= 0,
                field,
                "Column '" + name + "' has the negative score " + least + ". Scores must be 0 or more.");
        require(
                policy.tau() < 1 || least > 0,
                "policy.tau",
                "Column '" + name
                        + "' has a score of 0, so at tau = 1 that item could never be drawn. Use a tau below 1.");
    }

    private void inputs() {
        String field = "policy.featureColumns";
        require(
                policy.featureColumns().size() <= MAX_FEATURES,
                field,
                "A policy takes at most " + MAX_FEATURES + " features.");
        Set<String> seen = new HashSet<>();
        for (String name : policy.featureColumns()) {
            notTheLabel(field, name);
            column(field, name);
            require(seen.add(name), field, "Column '" + name + "' is listed twice.");
        }
        String uncertainty = policy.uncertaintyColumn();
        if (uncertainty != null) {
            notTheLabel("policy.uncertaintyColumn", uncertainty);
            completeNumbers("policy.uncertaintyColumn", uncertainty);
        }
    }

    private void rounds() {
        List<Double> shares = policy.rounds();
        if (shares == null) {
            return;
        }
        String field = "policy.rounds";
        require(!shares.isEmpty() && shares.size() <= MAX_ROUNDS, field, "Give 1 to " + MAX_ROUNDS + " rounds.");
        double last = 0;
        for (Double share : shares) {
            require(
                    share != null && share > last && share <= 1,
                    field,
                    "Rounds are cumulative shares of the budget: each above the last, and at most 1, as in [0.2, 0.5, 1].");
            last = share;
        }
        require(last == 1, field, "The last round must end at 1, the whole budget, not at " + last + ".");
    }

    private void weights() {
        List<Double> weights = design.statistics().stream()
                .map(StatisticSpec::weight)
                .filter(Objects::nonNull)
                .toList();
        require(
                weights.stream().allMatch(weight -> weight >= 0 && Double.isFinite(weight))
                        && (weights.isEmpty() || weights.stream().anyMatch(weight -> weight > 0)),
                "statistics",
                "Weights must be 0 or more, and at least one above 0.");
    }

    private void stopRule() {
        StopRule stop = design.stop();
        if (stop == null) {
            return;
        }
        Double width = stop.width();
        Double excludes = stop.excludes();
        require(
                width != null || excludes != null,
                "stop",
                "A stop rule needs a width, a value that it excludes, or both.");
        require(width == null || (width > 0 && Double.isFinite(width)), "stop.width", "The width must be above 0.");
        require(excludes == null || Double.isFinite(excludes), "stop.excludes", "The value must be a finite number.");
        require(
                excludes != null || stop.alternative() == EstimateOptions.Alternative.TWO_SIDED,
                "stop.alternative",
                "It goes with excludes, the value to rule out. Give that, or leave it out.");
        EstimateOptions.checkLevel("stop.level", stop.level());
        require(
                excludes == null || Statistics.isOneNumber(design.statistics().get(0)),
                "stop.excludes",
                "The first statistic has several values, so there is no one value to exclude. Stop at a width instead.");
    }

    private void knownLabels() {
        String name = design.knownLabelColumn();
        if (name == null) {
            return;
        }
        ColumnProfile known = column("knownLabelColumn", name);
        ColumnChecks.labelsOrMissing("knownLabelColumn", known, design.label());
        checkable("knownLabelColumn", known);
        require(
                ColumnChecks.firstUnlabelled(known, design.label()) != null,
                "knownLabelColumn",
                "Every item has a label in '" + name
                        + "', so there is nothing to ask. Run a backtest on this pool instead.");
    }

    private void historyLabels(Map<String, ColumnProfile> history) {
        String name = design.historyLabelColumn();
        ColumnProfile labels = name == null ? null : history.get(name);
        if (labels == null) {
            throw new InvalidDesignException(
                    "history.labelColumn",
                    "The history has no column '" + name + "'. Its columns are " + history.keySet() + ".");
        }
        ColumnChecks.labels("history.labelColumn", labels, design.label());
        checkable("history.labelColumn", labels);
    }

    private void historyInputs(Map<String, ColumnProfile> history) {
        for (String needed : design.inputColumns()) {
            ColumnProfile theirs = history.get(needed);
            ColumnProfile ours = pool.get(needed);
            if (theirs == null) {
                throw new InvalidDesignException(
                        "history.pool",
                        "The history has no column '" + needed + "', which the study uses. Add it to the history.");
            }
            require(
                    ours == null || !ours.numeric() || theirs.numeric() || mayHaveGaps(needed),
                    "history.pool",
                    "Column '" + needed + "' holds numbers in the pool, but text at history item '"
                            + theirs.firstTextItem() + "'.");
            require(
                    theirs.missing() == 0 || (ours != null && ours.missing() > 0) || mayHaveGaps(needed),
                    "history.pool",
                    "History item '" + theirs.firstMissingItem() + "' has no value in column '" + needed + "'.");
        }
    }

    private boolean mayHaveGaps(String name) {
        return !design.completeColumns().contains(name);
    }

    /** A profile lists only so many cells, and a misspelt class among the rest would pass for a blank. */
    private void checkable(String field, ColumnProfile labels) {
        require(
                design.label().type() == LabelScale.Type.NUMBER || labels.distinct() != null,
                field,
                "Column '" + labels.name() + "' may hold at most " + ColumnProfile.MAX_DISTINCT
                        + " different classes.");
    }

    private void notTheLabel(String field, String name) {
        require(
                design.asked().stream()
                        .noneMatch(asked ->
                                name.equals(asked.labelledColumn()) || name.equals(asked.historyLabelColumn())),
                field,
                "Column '" + name + "' is the label column, so a model may not read it. Remove it from " + field + ".");
    }

    private ColumnProfile completeNumbers(String field, String name) {
        ColumnChecks.predictions(field, column(field, name), LabelScale.NUMBER);
        return column(field, name);
    }

    private ColumnProfile column(String field, String name) {
        return ColumnChecks.named(field, name, pool);
    }

    private boolean learns() {
        return policy.type() == Policy.Type.LEARNED || policy.type() == Policy.Type.ADAPTIVE;
    }

    private static void require(boolean holds, String field, String message) {
        if (!holds) {
            throw new InvalidDesignException(field, message);
        }
    }
}
