package dev.querent.study.api;

import static java.util.Objects.requireNonNull;

import dev.querent.definition.History;
import dev.querent.definition.QuestionDefinition;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.study.HistoryStudies;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyLinks;
import dev.querent.study.StudyStatistics;
import dev.querent.study.Task;
import java.util.stream.IntStream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;

/** Puts together what is shown of a study. */
@Service
public class StudyViews {
    private final StudyStatistics statistics;
    private final Studies studies;
    private final HistoryStudies history;
    private final ObjectProvider<StudyLinks> links;

    StudyViews(StudyStatistics statistics, Studies studies, HistoryStudies history, ObjectProvider<StudyLinks> links) {
        this.studies = studies;
        this.history = history;
        this.statistics = statistics;
        this.links = links;
    }

    public StudyView of(Study study, Progress progress) {
        return of(study, progress, true);
    }

    /** A link's error can quote an item or an answer, so only the owner gets it. */
    StudyView of(Study study, Progress progress, boolean forOwner) {
        StudyDesign design = study.design();
        Task task = study.task();
        return new StudyView(
                study.id(),
                study.pool().id(),
                study.pool().size(),
                progress.budget(),
                design.firstBudget(),
                design.seed(),
                progress.state(),
                progress.paused(),
                design.label(),
                design.predictionColumn(),
                design.classProbabilityColumns(),
                design.knownLabelColumn(),
                design.priorSample(),
                design.weightColumn(),
                design.clusterColumn(),
                statistics.all(study),
                design.policy(),
                study.history() == null
                        ? null
                        : new History(study.history().id(), requireNonNull(design.historyLabelColumn())),
                design.stop(),
                task.displayColumns(),
                task.instructions(),
                task.labelsPerItem(),
                task.aggregation(),
                links.stream()
                        .flatMap(source -> source.of(study).stream())
                        .map(link -> forOwner ? link : link.withoutError())
                        .toList(),
                study.createdAt(),
                IntStream.range(0, design.questions().size())
                        .mapToObj(q -> QuestionDefinition.of(
                                design.questions().get(q), study.prompts().get(q)))
                        .toList(),
                design.amendments(),
                task.remoteMedia(),
                task.sides(),
                task.warnings(),
                history.ids(study),
                study.description(),
                study.createdBy(),
                studies.monitorOf(study).orElse(null),
                design.cost(),
                design.maxCost(),
                design.review() == null ? null : design.review().study());
    }
}
