package dev.querent.definition;

import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.Map;

/** Keeps a judge's answers apart from the labels. */
public final class JudgeChecks {

    private JudgeChecks() {}

    /** Refuses a judge's column as labels, and a prediction by a judge that was shown them. */
    static void run(StudyDesign design, PoolView pool, PoolSource pools) {
        String labels = design.labelledColumn();
        if (labels != null) {
            apart(
                    design.priorSample() == null ? "knownLabelColumn" : "priorSample.labelColumn",
                    labels,
                    design,
                    pool,
                    pools);
        }
    }

    /** The same for any column of true labels, which the request names in {@code field}. */
    public static void apart(String field, String labels, StudyDesign design, PoolView pool, PoolSource pools) {
        Map<String, List<String>> judged = pools.judgedColumns(pool);
        if (judged.containsKey(labels)) {
            throw Problem.invalid(
                    field,
                    "column " + Problem.quote(labels)
                            + " holds a judge's answers, which are predictions and never labels");
        }
        for (String input : design.inputColumns()) {
            if (judged.getOrDefault(input, List.of()).contains(labels)) {
                throw Problem.invalid(
                        field,
                        "the judge of column " + Problem.quote(input) + " was shown the labels in "
                                + Problem.quote(labels)
                                + ", so the interval would be too narrow; use a judge whose prompt leaves them out");
            }
        }
    }
}
