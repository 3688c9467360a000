package dev.querent.definition;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import java.util.Map;

/** Refuses weights, clusters or an earlier sample that cannot work, from the columns' profiles alone. */
public final class SurveyChecks {
    private SurveyChecks() {}

    static void run(StudyDesign design, ColumnFinder columns, PoolSource pools) {
        if (design.weightColumn() != null) {
            weights(columns.profile("weightColumn", design.weightColumn()), pools, columns.pool());
        }
        if (design.clusterColumn() != null) {
            clusters(columns.profile("clusterColumn", design.clusterColumn()));
        }
        if (design.priorSample() != null) {
            priorSample(design, design.priorSample(), columns);
        }
    }

    public static void checkBudget(int budget, StudyDesign design, ColumnFinder columns) {
        PriorSample prior = design.priorSample();
        if (prior == null && budget < 1) {
            throw Problem.invalid("budget", "must be 1 or more, unless the study has a priorSample");
        }
        ColumnProfile stated = prior == null || prior.probabilityColumn() == null
                ? null
                : columns.profile("priorSample", prior.probabilityColumn());
        // New items need none, and a study could not have taken them in with a gap among the old.
        if (stated != null
                && budget > 0
                && stated.missing() > 0
                && design.growth().isEmpty()) {
            throw Problem.invalid(
                    "budget",
                    "must be 0: to add to the earlier sample, every item needs the probability that it had, and item "
                            + Problem.quote(String.valueOf(stated.firstMissingItem())) + " has none");
        }
    }

    private static void weights(ColumnProfile column, PoolSource pools, PoolView pool) {
        ColumnChecks.predictions("weightColumn", column, LabelScale.NUMBER);
        if (requireNonNull(column.min()) < 0 || !(requireNonNull(column.max()) > 0)) {
            String item = pools.firstNegative(pool, column.name())
                    .map(id -> ", and item " + Problem.quote(id) + " has one below 0")
                    .orElse("");
            throw Problem.invalid(
                    "weightColumn", "weights must be 0 or more, and not all 0; the least is " + column.min() + item);
        }
    }

    private static void clusters(ColumnProfile column) {
        ColumnChecks.filled("clusterColumn", column);
        Map<String, String> cells = column.distinct();
        if (cells != null
                && cells.keySet().stream().map(LabelScale::canonical).distinct().count() < 2) {
            throw Problem.invalid(
                    "clusterColumn",
                    "has one cluster, which says nothing of any other; leave it out, and ask about these items only");
        }
    }

    private static void priorSample(StudyDesign design, PriorSample prior, ColumnFinder columns) {
        if (design.knownLabelColumn() != null || (prior.strataColumn() != null && prior.probabilityColumn() != null)) {
            throw Problem.invalid(
                    "priorSample",
                    "takes a strataColumn or a probabilityColumn, not both, and stands in place of knownLabelColumn");
        }
        if (prior.tookClusters() && design.clusterColumn() == null) {
            throw Problem.invalid(
                    "priorSample.clustered", "needs the study's clusterColumn, which names each item's cluster");
        }
        String field = "priorSample.labelColumn";
        ColumnProfile labels = columns.profile(field, requireNonNull(prior.labelColumn()));
        ColumnChecks.labelsOrMissing(field, labels, design.label());
        if (ColumnChecks.mostUnlabelled(labels, design.label(), columns.pool().size())
                == columns.pool().size()) {
            throw Problem.invalid(field, "no item has a label in " + Problem.quote(labels.name()));
        }
        if (prior.strataColumn() != null) {
            ColumnChecks.fewValues(
                    "priorSample.strataColumn", columns.profile(field, prior.strataColumn()), Statistics.MOST_GROUPS);
        }
        if (prior.probabilityColumn() != null) {
            ColumnProfile stated = columns.profile(field, prior.probabilityColumn());
            if (!(requireNonNullElse(stated.min(), 0.0) > 0 && requireNonNullElse(stated.max(), 0.0) <= 1)) {
                throw Problem.invalid("priorSample.probabilityColumn", "must hold numbers above 0 and at most 1");
            }
        }
    }
}
