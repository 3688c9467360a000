package dev.querent.integration;

import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import dev.querent.table.ColumnNames;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds at once what would otherwise stall a study later: a project that does not fit it. */
final class ProjectCheck {
    private ProjectCheck() {}

    /** The question that holds the label; null where the study has several, which go by their names. */
    static @Nullable String question(Study study, RemoteProject.Form form, @Nullable String field) {
        List<String> shown = study.task().displayColumns();
        for (String required : form.requiredFields()) {
            if (!required.equals(RemoteAnswer.ITEM_ID) && ColumnNames.indexOf(shown, required) < 0) {
                throw Problem.invalid(
                        "project",
                        "its tasks need " + Problem.quote(required) + ", but the study shows only " + shown
                                + "; rename that field on the platform, or create the study with other displayColumns");
            }
        }
        if (form.answersPerTask() > 0 && form.answersPerTask() < study.task().labelsPerItem()) {
            throw Problem.invalid(
                    "project",
                    "it asks " + form.answersPerTask() + " of its annotators about each task, but the study needs "
                            + study.task().labelsPerItem() + "; raise that setting on the platform");
        }
        if (form.overlapPercentage() < 100 && study.task().labelsPerItem() > 1) {
            throw Problem.invalid(
                    "project",
                    "it asks several annotators about " + form.overlapPercentage()
                            + "% of its tasks, but the study needs them on all; set its overlap to 100%");
        }
        LabelFields fields = LabelFields.of(study, field);
        List<String> absent = fields.absentFrom(form.questions());
        if (!absent.isEmpty()) {
            throw Problem.invalid(
                    "project",
                    "it has no question called " + Problem.quote(absent.get(0))
                            + " that takes a choice, a rating, a number or a text, only " + form.questions()
                            + "; give its questions the study's names");
        }
        return fields.questions().isEmpty() ? chosen(form, fields.field()) : null;
    }

    private static String chosen(RemoteProject.Form form, @Nullable String field) {
        Set<String> questions = form.questions();
        String others = form.otherQuestions().isEmpty()
                ? ""
                : "; the answers to " + form.otherQuestions() + " are not single labels";
        if (questions.isEmpty()) {
            throw Problem.invalid(
                    "project",
                    "it has no question that takes a choice, a rating, a number or a text, so add one" + others);
        }
        if (field == null ? questions.size() + form.otherQuestions().size() > 1 : !questions.contains(field)) {
            throw Problem.invalid("field", "must name the question that holds the label, one of " + questions + others);
        }
        return field != null ? field : questions.iterator().next();
    }

    /** Ids such as 1, 2, 3 recur from pool to pool, so another study's answers would pass for this one's. */
    static void requireUnused(RemoteProject project) {
        if (project.list(0).tasks().stream().anyMatch(task -> !task.itemId().isEmpty())) {
            throw Problem.conflict("The project already has tasks with item ids. Use an empty project, or if they are "
                    + "this pool's items and their answers should count, send \"adoptExisting\": true.");
        }
    }
}
