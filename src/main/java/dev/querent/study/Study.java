package dev.querent.study;

import dev.querent.definition.ColumnFinder;
import dev.querent.definition.Prompt;
import dev.querent.definition.items.PoolView;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study's definition.
 *
 * @param pool the items and the columns that it has taken in
 */
public record Study(
        long key,
        String id,
        PoolView pool,
        @Nullable PoolView history,
        StudyDesign design,
        Task task,
        Instant createdAt,
        @Nullable String createdBy,
        @Nullable String description) {

    /** The pool's name for a column that a request names in this field. */
    public String column(String field, String name) {
        return new ColumnFinder(pool).profile(field, name).name();
    }

    /** Whether its labels are given by their questions' names. */
    public boolean hasQuestions() {
        return task.prompts() != null;
    }

    /** Its questions, or else the one with no name. */
    public List<Prompt> prompts() {
        return task.prompts() == null
                ? List.of(new Prompt("", design.label(), task.aggregation(), null))
                : task.prompts();
    }

    /** None for a study that was defined without questions. */
    public List<String> questionNames() {
        return design.questions().stream().map(Question::name).toList();
    }

    /** The place of the question that a request names; with no name, the first. */
    public int question(@Nullable String name) {
        return name == null ? 0 : ResponseVariable.place("question", name, design.asked());
    }

    public Study with(PoolView otherPool, @Nullable PoolView otherHistory, StudyDesign otherDesign) {
        return new Study(key, id, otherPool, otherHistory, otherDesign, task, createdAt, createdBy, description);
    }

    public Study with(Task otherTask) {
        return new Study(key, id, pool, history, design, otherTask, createdAt, createdBy, description);
    }

    /** A blank text removes it. */
    public Study describedAs(String text) {
        return new Study(key, id, pool, history, design, task, createdAt, createdBy, text.isBlank() ? null : text);
    }

    /** Whether the next round depends on the labels so far, and so must wait for most of them. */
    boolean waitsForLabels() {
        Policy policy = design.policy();
        return policy.type() == Policy.Type.LEARNED
                || policy.type() == Policy.Type.ADAPTIVE
                || policy.tuneTau()
                || design.stop() != null;
    }
}
