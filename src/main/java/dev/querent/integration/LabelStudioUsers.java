package dev.querent.integration;

import dev.querent.integration.tool.ToolName;
import dev.querent.labelling.CurrentAnnotators;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/** Label Studio names a user by number, but JSON-MIN may use the e-mail address. A study takes one of the two. */
@Component
public class LabelStudioUsers {
    private static final Pattern NUMBER = Pattern.compile(ToolName.LABEL_STUDIO.annotator("\\d+"));
    private static final Pattern EMAIL = Pattern.compile(ToolName.LABEL_STUDIO.annotator(".+@.+"));
    private static final String VOID = "void each such annotator's answers, and they will be read again.";

    private final CurrentAnnotators annotators;

    LabelStudioUsers(CurrentAnnotators annotators) {
        this.annotators = annotators;
    }

    public void requireNamedAlike(Study study, Collection<String> given) {
        List<String> others = annotators.of(study).stream()
                .filter(name -> !given.contains(name))
                .toList();
        refuse(first(given, NUMBER), first(others, EMAIL), "Send JSON-MIN as before, or " + VOID);
        refuse(first(given, EMAIL), first(others, NUMBER), "Export the project as JSON.");
    }

    void requireNoneByEmail(Study study) {
        refuse(Optional.of("a user's number"), first(annotators.of(study), EMAIL), "Before linking, " + VOID);
    }

    private static Optional<String> first(Collection<String> names, Pattern form) {
        return names.stream().filter(form.asMatchPredicate()).findFirst().map(Problem::quote);
    }

    private static void refuse(Optional<String> given, Optional<String> stored, String cure) {
        if (given.isPresent() && stored.isPresent()) {
            throw Problem.conflict(
                    "These answers come under %s and the study's under %s, so one person could count twice. %s"
                            .formatted(given.get(), stored.get(), cure));
        }
    }
}
