package dev.querent.study.amendment;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.ColumnFinder;
import dev.querent.definition.FreeText;
import dev.querent.definition.Refusals;
import dev.querent.definition.StatisticSpecs;
import dev.querent.definition.StudyDesigns;
import dev.querent.definition.SurveyChecks;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.pool.Pools;
import dev.querent.problem.Problem;
import dev.querent.stats.spec.Amendment;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyStatistics;
import dev.querent.table.Cells;
import dev.querent.text.EnumWords;
import dev.querent.text.Numerals;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;

/** Gives a study a new prediction, other features or its pool's new items. Its rounds and answers stay as they are. */
@Service
public class StudyAmendments {
    private final Studies studies;
    private final Pools pools;
    private final PoolSource source;
    private final StudyDesigns designs;
    private final StudyStatistics statistics;
    private final Clock clock;

    StudyAmendments(Studies studies, Pools pools, PoolSource source, StudyStatistics statistics, Clock clock) {
        this.studies = studies;
        this.pools = pools;
        this.source = source;
        this.designs = new StudyDesigns(source);
        this.statistics = statistics;
        this.clock = clock;
    }

    /** The study as it would be, checked and not yet stored; the same one if nothing changes. */
    public Study apply(Study before, Progress progress, StudyChange change) {
        Study study =
                withModelAndItems(change.changesTask() ? studies.withNewColumns(before) : before, progress, change);
        study = withMaxCost(study, progress, change);
        int labelsPerItem = before.task().labelsPerItem();
        if (change.labelsPerItem() != null && change.labelsPerItem() < labelsPerItem) {
            study = noted(
                    study,
                    progress,
                    "The answers to each item were lowered from %d to %d."
                            .formatted(labelsPerItem, change.labelsPerItem()),
                    false);
        }
        return change.budget() != null && change.budget() < progress.budget()
                ? noted(
                        study,
                        progress,
                        "The budget was lowered from %d to %d.".formatted(progress.budget(), change.budget()),
                        true)
                : study;
    }

    private Study withMaxCost(Study study, Progress progress, StudyChange change) {
        Double old = study.design().maxCost();
        Double wanted = change.maxCost();
        if (old == null ? wanted != null : change.budget() != null) {
            throw Problem.invalid(
                    old == null ? "maxCost" : "budget",
                    "this study is limited by its " + (old == null ? "budget" : "maxCost") + "; change that instead");
        }
        if (old == null || wanted == null || wanted.equals(old)) {
            return study;
        }
        if (!(wanted > old && Double.isFinite(wanted))) {
            throw Problem.invalid("maxCost", "can only be raised; to spend less, pause the study");
        }
        Study raised = noted(
                study,
                progress,
                "The maxCost was raised from %s to %s.".formatted(Numerals.plain(old), Numerals.plain(wanted)),
                false);
        return raised.with(raised.pool(), raised.history(), raised.design().spending(wanted));
    }

    private Study withModelAndItems(Study before, Progress progress, StudyChange change) {
        if (!change.amends()) {
            return before;
        }
        Study study = withFeatures(withPrediction(studies.withNewColumns(before), progress, change), progress, change);
        if (change.includeNewItems() != null) {
            study = change.includeNewItems() ? withNewItems(study, progress) : withoutNewItems(study, progress);
        }
        if (study.design().equals(before.design())) {
            return before;
        }
        Study amended = study;
        Refusals.renaming(
                field -> field.replaceFirst(
                        "^(policy\\.|questions\\[\\d+]\\.)(?=featureColumns|predictionColumn|classProb)", ""),
                () -> {
                    designs.check(amended.design(), amended.pool(), amended.history());
                    return StatisticSpecs.resolveAll(
                            statistics.all(amended), amended.design().asked(), new ColumnFinder(amended.pool()));
                });
        return amended;
    }

    /** Enough for what has been drawn, and for the new items that no round has had yet. */
    public static int leastBudget(Study study, Progress progress) {
        return undrawn(study, progress).stream()
                .mapToInt(added -> spent(progress) + added.answersNeeded())
                .max()
                .orElse(0);
    }

    private Study withPrediction(Study study, Progress progress, StudyChange change) {
        List<Question> asked = new ArrayList<>(study.design().asked());
        if (change.predicts() ? change.question() == null && asked.size() > 1 : change.question() != null) {
            throw Problem.invalid(
                    "question",
                    change.predicts()
                            ? "is needed: the one that the new prediction is for"
                            : "goes with a new predictionColumn; leave it out");
        }
        if (!change.predicts()) {
            return study;
        }
        if (study.design().review() != null) {
            throw Problem.invalid(
                    "predictionColumn", "is the first label in a review; add the new column to featureColumns instead");
        }
        int index = study.question(change.question());
        var columns = new ColumnFinder(study.pool());
        Question old = asked.get(index);
        Question now = old.predictedBy(
                columns.optional("predictionColumn", change.predictionColumn()),
                columns.all("classProbabilityColumns", change.classProbabilityColumns()));
        if (now.predictionColumns().anyMatch(name -> name.equals(now.labelledColumn()))) {
            throw Problem.invalid("predictionColumn", "is the column of labels; name one that a model filled in");
        }
        asked.set(index, now);
        return now.equals(old)
                ? study
                : amend(
                        study,
                        study.pool(),
                        asked,
                        study.design().policy(),
                        progress,
                        0,
                        "The prediction%s changed from %s to %s."
                                .formatted(
                                        old.name().isEmpty() ? "" : " for " + Problem.quote(old.name()),
                                        listed(old.predictionColumns().toList()),
                                        listed(now.predictionColumns().toList())));
    }

    private Study withFeatures(Study study, Progress progress, StudyChange change) {
        Policy policy = study.design().policy();
        List<String> features = change.featureColumns() == null
                ? policy.featureColumns()
                : new ColumnFinder(study.pool()).all("featureColumns", change.featureColumns());
        Policy.Text text = requireNonNullElse(change.text(), policy.text());
        boolean same = features.equals(policy.featureColumns());
        return same && text == policy.text()
                ? study
                : amend(
                        study,
                        study.pool(),
                        study.design().asked(),
                        FreeText.reading(policy, features, text, study.pool(), source),
                        progress,
                        0,
                        Stream.of(
                                        same
                                                ? null
                                                : "The features changed from %s to %s."
                                                        .formatted(listed(policy.featureColumns()), listed(features)),
                                        text == policy.text()
                                                ? null
                                                : "The reading of text changed from %s to %s."
                                                        .formatted(EnumWords.of(policy.text()), EnumWords.of(text)))
                                .filter(Objects::nonNull)
                                .collect(Collectors.joining(" ")));
    }

    private Study withNewItems(Study study, Progress progress) {
        PoolView live = pools.get(study.pool().key());
        PoolView pool = study.pool().with(live.size(), live.columns());
        int added = pool.size() - study.pool().size();
        if (added == 0) {
            return study;
        }
        StudyDesign design = study.design();
        if (design.review() != null || design.maxCost() != null) {
            throw Problem.invalid(
                    "includeNewItems",
                    design.review() != null
                            ? "cannot go with a review, whose items are those of the first study; start a new review"
                            : "cannot go with maxCost, as the new items would have no sure share of the money; start a new study, or use a monitor");
        }
        long askable = StudyDesigns.askable(design, pool);
        int earlier = design.priorSample() == null
                ? 0
                : (int) (study.pool().size() - StudyDesigns.askable(design, study.pool()));
        if (design.priorSample() != null && pool.size() - askable > earlier) {
            throw Problem.invalid(
                    "includeNewItems",
                    "some new items have a label in " + Problem.quote(String.valueOf(design.labelledColumn()))
                            + ", but were not part of the earlier sample; start a new study, with that column as its knownLabelColumn");
        }
        SurveyChecks.checkBudget(1, design, new ColumnFinder(study.pool()));
        int sampledSize = undrawn(study, progress).stream()
                .mapToInt(Amendment::poolSizeBefore)
                .findFirst()
                .orElse(study.pool().size());
        int needed = (int) Math.min(
                askable - spent(progress),
                Amendment.answersNeeded(earlier + progress.drawn(), sampledSize, pool.size()));
        return amend(
                study,
                pool,
                design.asked(),
                design.policy(),
                progress,
                needed,
                "The study took in " + Cells.count(added, "new item") + ".");
    }

    private static Study withoutNewItems(Study study, Progress progress) {
        List<Amendment> undone = undrawn(study, progress);
        StudyDesign design = study.design();
        return undone.isEmpty()
                ? study
                : study.with(
                        study.pool()
                                .with(
                                        undone.get(0).poolSizeBefore(),
                                        study.pool().columns()),
                        study.history(),
                        design.amended(
                                design.asked(),
                                design.policy(),
                                design.amendments().stream()
                                        .filter(amendment -> !undone.contains(amendment))
                                        .toList()));
    }

    private Study amend(
            Study study,
            PoolView pool,
            List<Question> asked,
            Policy policy,
            Progress progress,
            int answersNeeded,
            String change) {
        var amendment =
                new Amendment(now(), progress.rounds(), change, study.pool().size(), pool.size(), answersNeeded, null);
        return study.with(pool, study.history(), study.design().amended(asked, policy, with(study, amendment)));
    }

    /** For a change that is not of the design itself. */
    private Study noted(Study study, Progress progress, String change, boolean lowersBudget) {
        int size = study.pool().size();
        var amendment = new Amendment(now(), progress.rounds(), change, size, size, 0, lowersBudget ? true : null);
        StudyDesign design = study.design();
        return study.with(
                study.pool(), study.history(), design.amended(design.asked(), design.policy(), with(study, amendment)));
    }

    private static List<Amendment> with(Study study, Amendment next) {
        return Stream.concat(study.design().amendments().stream(), Stream.of(next))
                .toList();
    }

    private String now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS).toString();
    }

    private static List<Amendment> undrawn(Study study, Progress progress) {
        return study.design().growth().stream()
                .filter(added -> added.afterRound() == progress.rounds())
                .toList();
    }

    private static int spent(Progress progress) {
        return Math.max(progress.drawn(), progress.target());
    }

    private static String listed(List<String> columns) {
        return columns.isEmpty() ? "none" : columns.stream().map(Problem::quote).collect(Collectors.joining(", "));
    }
}
