package dev.querent.labelling;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import java.util.List;

/** The problem for a batch with faults in it. */
final class Faults {
    private Faults() {}

    static Problem refusal(ProblemType type, List<Problem.Fault> faults) {
        Problem.Fault first = faults.get(0);
        String place =
                first.field() != null ? first.field() : "Row " + first.row() + ", column '" + first.column() + "'";
        String others = faults.size() == 1 ? "" : " There are " + faults.size() + " faults in all.";
        return new Problem(type, place + ": " + first.message() + "." + others + " Nothing was stored.", faults);
    }
}
