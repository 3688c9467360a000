package dev.querent.definition;

import dev.querent.problem.Problem;
import dev.querent.stats.Statistics;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StatisticSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Names a study's statistics and checks them against its labels and columns. */
public final class StatisticSpecs {
    public static final int MAX_COUNT = 100;
    private static final int MAX_NAME_LENGTH = 100;

    private StatisticSpecs() {}

    public static List<StatisticSpec> resolveAll(
            List<StatisticSpec> specs, List<Question> asked, ColumnFinder columns) {
        if (specs.size() > MAX_COUNT) {
            throw Problem.invalid("statistics", "a study has at most " + MAX_COUNT);
        }
        var names = new HashSet<String>();
        var resolved = new ArrayList<StatisticSpec>();
        for (StatisticSpec spec : specs) {
            String path = "statistics[" + resolved.size() + "].";
            resolved.add(resolve(path, spec, asked, columns));
            if (!names.add(spec.nameOrType())) {
                throw Problem.invalid(
                        path + "name",
                        "two statistics are called " + Problem.quote(spec.nameOrType()) + "; give each its own name");
            }
        }
        return resolved;
    }

    /** {@code path} is what comes before the spec's fields in an error. */
    public static StatisticSpec resolve(String path, StatisticSpec spec, List<Question> asked, ColumnFinder columns) {
        if (spec.type() == null) {
            throw Problem.invalid(path + "type", "is needed; GET /api/v1/statistics lists the types");
        }
        String name = spec.nameOrType();
        if (spec.name() != null && (name.isBlank() || name.length() > MAX_NAME_LENGTH)) {
            throw Problem.invalid(path + "name", "must have 1 to " + MAX_NAME_LENGTH + " characters");
        }
        var resolved = new StatisticSpec(
                name,
                spec.type(),
                columns.optional(path + "column", spec.column()),
                columns.optional(path + "otherColumn", spec.otherColumn()),
                spec.ties(),
                spec.positive(),
                spec.groups(),
                spec.degree(),
                spec.expression(),
                spec.columns() == null ? null : columns.all(path + "columns", spec.columns()),
                spec.loss(),
                spec.ridge(),
                spec.weight(),
                spec.probability(),
                columns.optional(path + "outcomeColumn", spec.outcomeColumn()),
                columns.optional(path + "by", spec.by()),
                spec.question() == null && !asked.get(0).name().isEmpty()
                        ? asked.get(0).name()
                        : spec.question(),
                spec.over(),
                spec.threshold(),
                spec.thresholds(),
                spec.recall(),
                spec.bins(),
                spec.agreementWeights(),
                spec.factors() == null ? null : columns.all(path + "factors", spec.factors()),
                spec.interactions() == null
                        ? null
                        : spec.interactions().stream()
                                .map(pair -> columns.all(path + "interactions", pair))
                                .toList(),
                spec.weighted(),
                spec.omitBlanks());
        return Refusals.renaming(field -> path + field, () -> {
            Statistics.check(
                    resolved, ResponseVariable.of(asked, resolved).question().label(), columns.byName());
            return resolved;
        });
    }
}
