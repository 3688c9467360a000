package dev.querent.labelling;

import dev.querent.definition.Prompt;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import dev.querent.table.ColumnNames;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Codes a submission's labels, one for each of the study's questions, and notes what is wrong with them. */
record LabelReader(Study study, List<Problem.Fault> faults) {
    /** NaN is a skip. {@code standing} has the labels that the questions which are left out keep, if there are any. */
    double[] read(Submission submission, double @Nullable [] standing) {
        List<Prompt> prompts = study.prompts();
        double[] labels = Entry.none(prompts.size());
        if (submission.values().isEmpty() && submission.kind() != AnswerKind.LABEL) {
            return labels;
        }
        int before = faults.size();
        var given = new BitSet();
        submission.values().forEach((name, text) -> {
            int question = name.equals(Submission.UNNAMED)
                    ? (prompts.size() == 1 ? 0 : -1)
                    : ColumnNames.indexOf(study.questionNames(), name);
            if (question < 0 || given.get(question)) {
                fault(
                        submission,
                        name,
                        text,
                        question < 0 ? misnamed(name) : "answers the same question a second time; keep one");
                return;
            }
            given.set(question);
            labels[question] = text == null
                    ? Double.NaN
                    : LabelText.code(prompts.get(question).label(), text);
            if (text != null && Double.isNaN(labels[question])) {
                fault(submission, name, text, Problem.quote(text) + " is not a label" + cure(question));
            }
        });
        boolean named = faults.size() == before;
        for (int question = given.nextClearBit(0);
                named && question < labels.length;
                question = given.nextClearBit(question + 1)) {
            if (standing == null || given.isEmpty()) {
                fault(submission, prompts.get(question).name(), null, "is missing" + cure(question));
            } else {
                labels[question] = standing[question];
            }
        }
        return labels;
    }

    private String misnamed(String name) {
        String names = study.questionNames().stream().map(Problem::quote).collect(Collectors.joining(", "));
        return !study.hasQuestions()
                ? "the study has no questions, only its one label; send that as value"
                : name.equals(Submission.UNNAMED)
                        ? "the study has several questions; send values, with a label for each of " + names
                        : "there is no such question, only " + names;
    }

    private String cure(int question) {
        return "; give " + LabelText.expected(study.prompts().get(question).label())
                + (study.prompts().size() == 1
                        ? ", or skip the item"
                        : ". To skip this question, send null; in a file, leave it blank and mark the row under skip");
    }

    private void fault(Submission submission, String question, @Nullable String text, String message) {
        faults.add(submission.place().fault(Submission.part(question), text, message));
    }
}
