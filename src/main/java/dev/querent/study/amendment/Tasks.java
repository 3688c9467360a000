package dev.querent.study.amendment;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.ColumnFinder;
import dev.querent.definition.PredictionEchoes;
import dev.querent.definition.Prompt;
import dev.querent.definition.QuestionList;
import dev.querent.definition.Sides;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.study.Study;
import dev.querent.study.Task;
import dev.querent.table.Cells;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Service;

/** Decides what annotators see and are asked, for a new study and for a changed one. */
@Service
public class Tasks {
    private final PoolSource pools;

    Tasks(PoolSource pools) {
        this.pools = pools;
    }

    public Task resolve(StudyTemplate template, StudyDesign design, PoolView pool) {
        var echoes = new PredictionEchoes(design, pool, pools);
        Set<String> measured = design.columnsBesideFeatures();
        measured.addAll(pools.judgedColumns(pool).keySet());
        Sides sides = template.sides();
        List<String> compared = sides == null ? List.of() : sides.columns(new ColumnFinder(pool));
        // By default, all but the columns that would pull answers toward the model.
        List<String> shown = template.displayColumns() != null
                ? named(template.displayColumns(), design, pool)
                : pool.columns().stream()
                        .map(ColumnProfile::name)
                        .filter(name -> !measured.contains(name) && (compared.contains(name) || !echoes.isCopy(name)))
                        .toList();
        List<Prompt> prompts = new QuestionList(template).prompts(design.asked());
        return new Task(
                template.instructions(),
                shown,
                requireNonNullElse(template.labelsPerItem(), 1),
                prompts.get(0).aggregation(),
                design.questions().isEmpty() ? null : prompts,
                template.remoteMedia(),
                sides == null ? null : sides.resolve(new ColumnFinder(pool), shown, design.asked()),
                echoes.warnings(shown));
    }

    /** The task of a study that has been amended from {@code before}. A new prediction leaves the screen, with its copies. */
    public Task change(Study before, Study study, StudyChange change) {
        Task old = before.task();
        if (!change.changesTask() && !change.predicts()) {
            return old;
        }
        int labelsPerItem = requireNonNullElse(change.labelsPerItem(), old.labelsPerItem());
        if (labelsPerItem > old.labelsPerItem()) {
            throw Problem.invalid(
                    "labelsPerItem",
                    "can only be lowered, as items with " + Cells.count(old.labelsPerItem(), "answer")
                            + " would lose their labels");
        }
        var echoes = new PredictionEchoes(study.design(), study.pool(), pools);
        boolean predictedAnew = !study.design().asked().equals(before.design().asked());
        List<String> shown = change.displayColumns() != null
                ? named(change.displayColumns(), study.design(), study.pool())
                : old.displayColumns().stream()
                        .filter(name -> !predictedAnew || !echoes.isCopy(name))
                        .toList();
        Sides sides = change.sides() == null ? old.sides() : change.sides().isNone() ? null : change.sides();
        return new Task(
                change.instructions() == null
                        ? old.instructions()
                        : change.instructions().isBlank() ? null : change.instructions(),
                shown,
                labelsPerItem,
                old.aggregation(),
                old.prompts(),
                change.remoteMedia() == null ? old.remoteMedia() : change.remoteMedia(),
                sides == null
                        ? null
                        : sides.resolve(
                                new ColumnFinder(study.pool()),
                                shown,
                                study.design().asked()),
                echoes.warnings(shown));
    }

    private List<String> named(List<String> columns, StudyDesign design, PoolView pool) {
        List<String> found = new ColumnFinder(pool)
                        .all(
                                "displayColumns",
                                columns.stream()
                                        .filter(name -> !name.equals(pool.idColumn()))
                                        .toList())
                        .stream()
                        .distinct()
                        .toList();
        List<String> judged =
                found.stream().filter(pools.judgedColumns(pool)::containsKey).toList();
        if (!judged.isEmpty()) {
            throw Problem.invalid(
                    "displayColumns",
                    Cells.list(judged)
                            + " holds a judge's answers, which would pull annotators toward them; leave it out");
        }
        if (design.review() != null
                && !Collections.disjoint(found, design.review().hidden())) {
            throw Problem.invalid(
                    "displayColumns",
                    "would show the reviewer the first label; leave out "
                            + Cells.list(design.review().hidden()));
        }
        return found;
    }
}
