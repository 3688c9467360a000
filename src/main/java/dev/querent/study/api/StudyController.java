package dev.querent.study.api;

import static java.util.Objects.requireNonNull;

import dev.querent.access.Caller;
import dev.querent.access.Permit;
import dev.querent.access.Role;
import dev.querent.definition.Prompt;
import dev.querent.definition.Sides;
import dev.querent.definition.StudyRequest;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.ChangeLog;
import dev.querent.study.Progress;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.study.StudyProgress;
import dev.querent.study.StudyQueue;
import dev.querent.study.StudyRounds;
import dev.querent.study.StudyTexts;
import dev.querent.study.amendment.StudyChange;
import dev.querent.study.trash.Trash;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Polling;
import dev.querent.web.Search;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Studies")
@RestController
@RequestMapping("/api/v1/studies")
class StudyController {
    private final Studies studies;
    private final StudyEditor editor;
    private final StudyProgress progress;
    private final StudyRounds rounds;
    private final StudyViews views;
    private final Trash trash;
    private final StudyQueue queue;
    private final StudyTexts texts;
    private final ChangeLog changes;

    record TaskView(
            @Nullable String instructions,
            LabelScale label,
            List<String> displayColumns,

            @Schema(description = "Empty unless the study has them; `label` is then the first one's.")
            List<Prompt> questions,

            @Nullable Boolean remoteMedia,
            @Nullable Sides sides,
            int budget,

            @Schema(description = "How many items of the budget are labelled or skipped, by anyone.")
            int answered,

            @Schema(description = "For an annotator's token: how many items have its answer.") @Nullable
            Integer answeredByYou) {}

    StudyController(
            Studies studies,
            StudyEditor editor,
            StudyProgress progress,
            StudyRounds rounds,
            StudyViews views,
            Trash trash,
            StudyQueue queue,
            StudyTexts texts,
            ChangeLog changes) {
        this.changes = changes;
        this.queue = queue;
        this.texts = texts;
        this.studies = studies;
        this.editor = editor;
        this.progress = progress;
        this.rounds = rounds;
        this.views = views;
        this.trash = trash;
    }

    @Operation(summary = "Create a study; its first round is planned in the background")
    @ApiResponse(responseCode = "201", description = "Created")
    @ApiResponse(responseCode = "200", description = "It exists already, with the same definition")
    @PostMapping
    ResponseEntity<StudyView> createStudy(@Valid @RequestBody StudyRequest request) {
        StudyEditor.Creation creation = editor.create(request);
        var answer = creation.isNew()
                ? ResponseEntity.created(URI.create("/api/v1/studies/" + request.id()))
                : ResponseEntity.ok();
        return answer.body(view(creation.study()));
    }

    @Operation(summary = "List studies")
    @GetMapping
    Page<StudyView> listStudies(
            @ParameterObject Paging paging,
            @ParameterObject Search search,
            @Parameter(description = "Lists this monitor's batches, which are otherwise left out.")
                    @RequestParam(required = false)
                    @Nullable
                    String monitor) {
        return paging.page(studies.list(paging, search, monitor), Study::key, this::view);
    }

    @Operation(summary = "A study's definition")
    @GetMapping("/{study}")
    @Permit(Role.VIEWER)
    StudyView getStudy(@PathVariable String study, Caller caller) {
        Study found = studies.get(study);
        return views.of(found, progress.read(found), caller.role() == Role.ADMIN);
    }

    @Operation(
            summary =
                    "Change the budget, the prediction, the features or what annotators get, take in new items, pause, resume, or lift a stop")
    @PatchMapping("/{study}")
    StudyView changeStudy(@PathVariable String study, @Valid @RequestBody StudyChange change) {
        return view(editor.change(studies.get(study), change));
    }

    @Operation(
            summary = "Delete a study and revoke its tokens",
            description = "One that has answers can be restored from the trash for 30 days.")
    @DeleteMapping("/{study}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteStudy(
            @PathVariable String study,
            @Parameter(description = "Erase it for good.") @RequestParam(defaultValue = "false") boolean purge) {
        trash.delete(studies.get(study), purge);
    }

    @Operation(summary = "A study's state and counts", description = "Carries an ETag; `If-None-Match` gives 304.")
    @GetMapping("/{study}/status")
    @Permit(Role.VIEWER)
    ResponseEntity<Status> getStatus(@PathVariable String study, Caller caller, HttpServletRequest request) {
        Study found = studies.get(study);
        Progress now = progress.read(found);
        int newItems = studies.newItems(found);
        StudyTexts.Embedding embedding = texts.progress(found).orElse(null);
        return Polling.unlessKnown(
                request,
                Polling.tag(
                        request,
                        found.key(),
                        found.createdAt(),
                        now.version(),
                        found.pool().size(),
                        newItems,
                        String.valueOf(embedding)),
                () -> Status.of(
                        found,
                        now,
                        newItems,
                        embedding,
                        found.design().cost() == null ? null : queue.spent(found),
                        caller.role() == Role.ADMIN));
    }

    @Operation(summary = "What an annotator needs to know")
    @GetMapping("/{study}/task")
    @Permit(Role.ANNOTATOR)
    TaskView getTask(@PathVariable String study, Caller caller) {
        Study found = studies.get(study);
        Progress now = progress.read(found);
        return new TaskView(
                found.task().instructions(),
                found.design().label(),
                found.task().displayColumns(),
                found.hasQuestions() ? found.prompts() : List.of(),
                found.task().remoteMedia(),
                found.task().sides(),
                now.budget(),
                now.labelled() + now.skipped(),
                caller.role() == Role.ANNOTATOR ? queue.answeredBy(found, requireNonNull(caller.name())) : null);
    }

    @Operation(summary = "The sampling policy, and what it did in each round")
    @GetMapping("/{study}/policy")
    PolicyView getPolicy(@PathVariable String study) {
        Study found = studies.get(study);
        return PolicyView.of(found.design().policy(), rounds.list(found, progress.read(found)));
    }

    @Operation(summary = "Who changed what in a study, oldest first")
    @GetMapping("/{study}/changes")
    Page<ChangeLog.Entry> listStudyChanges(@PathVariable String study, @ParameterObject Paging paging) {
        return changes.list(ChangeLog.Of.STUDY, studies.get(study).key(), paging);
    }

    private StudyView view(Study study) {
        return views.of(study, progress.read(study));
    }
}
