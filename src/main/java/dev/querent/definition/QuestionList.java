package dev.querent.definition;

import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.table.ColumnNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's questions as its body gives them: in a list, or as the one label at its top level. */
public final class QuestionList {
    private static final int MAX_COUNT = 50;
    private static final int MAX_INSTRUCTIONS = 10_000;

    /** A name heads a column of a sheet, so it must come back as it went. */
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N} _?-]{0,78}[\\p{L}\\p{M}\\p{N}?])?");

    private static final List<String> OTHER_HEADINGS =
            List.of("itemId", "skip", "reason", "note", "annotator", "swapped");
    private static final Pattern OWN_FIELD =
            Pattern.compile("(label|predictionColumn|classProbabilityColumns|knownLabelColumn|aggregation)\\b.*");

    private final List<QuestionDefinition> given;
    private final boolean named;

    public QuestionList(StudyTemplate template) {
        String prior =
                template.priorSample() == null ? null : template.priorSample().labelColumn();
        String history = template.history() == null ? null : template.history().labelColumn();
        var top = new QuestionDefinition(
                "",
                template.label(),
                template.predictionColumn(),
                template.classProbabilityColumns(),
                template.knownLabelColumn(),
                prior,
                history,
                template.aggregation(),
                null);
        List<QuestionDefinition> listed = template.questions();
        named = listed != null;
        given = listed == null ? List.of(top) : listed;
        if (named) {
            refuseBoth(top);
            checkNames();
        }
    }

    /** With a refusal's field as it stands in the body of a study that has these questions. */
    static <T> T about(List<Question> asked, int index, Supplier<T> work) {
        return about(!asked.get(0).name().isEmpty(), index, work);
    }

    List<Question> resolve(StudyTemplate template, ColumnFinder columns, @Nullable PoolView history) {
        return IntStream.range(0, given.size())
                .mapToObj(index -> about(named, index, () -> {
                    QuestionDefinition question = given.get(index);
                    String prior = question.priorLabelColumn() == null && index == 0 && template.priorSample() != null
                            ? template.priorSample().labelColumn()
                            : question.priorLabelColumn();
                    String earlier = question.historyLabelColumn() == null && index == 0 && template.history() != null
                            ? template.history().labelColumn()
                            : question.historyLabelColumn();
                    if ((prior == null) != (template.priorSample() == null)) {
                        throw Problem.invalid(
                                "priorSample.labelColumn",
                                prior == null
                                        ? "is needed: the column that holds the sample's labels"
                                        : "needs the study's priorSample; for a simple random one, send {}");
                    }
                    if ((earlier == null) != (history == null)) {
                        throw Problem.invalid(
                                "history.labelColumn",
                                earlier == null
                                        ? "is needed: the column that holds the history's labels"
                                        : "needs the study's history");
                    }
                    return new Question(
                            question.name(),
                            LabelScales.check(requireNonNullElse(question.label(), LabelScale.NUMBER)),
                            columns.optional("predictionColumn", question.predictionColumn()),
                            columns.all("classProbabilityColumns", question.classProbabilityColumns()),
                            columns.optional("knownLabelColumn", question.knownLabelColumn()),
                            columns.optional("priorSample.labelColumn", prior),
                            history == null
                                    ? null
                                    : new ColumnFinder(history).optional("history.labelColumn", earlier));
                }))
                .toList();
    }

    /** For a study that has no pool yet: its labels, and whether each statistic exists and suits its label. */
    public void checkWithoutItems(List<StatisticSpec> statistics) {
        List<Question> asked = IntStream.range(0, given.size())
                .mapToObj(index -> about(
                        named,
                        index,
                        () -> new Question(
                                given.get(index).name(),
                                LabelScales.check(
                                        requireNonNullElse(given.get(index).label(), LabelScale.NUMBER)),
                                null,
                                List.of(),
                                null,
                                null,
                                null)))
                .toList();
        for (int k = 0; k < statistics.size(); k++) {
            String path = "statistics[" + k + "].";
            StatisticSpec spec = statistics.get(k);
            Refusals.renaming(field -> path + field, () -> {
                Statistics.checkWithoutColumns(
                        spec, ResponseVariable.of(asked, spec).question().label());
                return spec;
            });
        }
    }

    public List<Prompt> prompts(List<Question> asked) {
        return IntStream.range(0, given.size())
                .mapToObj(index -> about(
                        named,
                        index,
                        () -> new Prompt(
                                asked.get(index).name(),
                                asked.get(index).label(),
                                Aggregation.resolve(
                                        given.get(index).aggregation(),
                                        asked.get(index).label()),
                                given.get(index).instructions())))
                .toList();
    }

    private static <T> T about(boolean named, int index, Supplier<T> work) {
        String path = "questions[" + index + "].";
        return Refusals.renaming(
                field -> !named
                        ? field
                        : switch (field) {
                            case "priorSample.labelColumn" -> path + "priorLabelColumn";
                            case "history.labelColumn" -> path + "historyLabelColumn";
                            default -> OWN_FIELD.matcher(field).matches() ? path + field : field;
                        },
                work);
    }

    private static void refuseBoth(QuestionDefinition top) {
        if (Stream.of(
                        top.label(),
                        top.predictionColumn(),
                        top.classProbabilityColumns(),
                        top.knownLabelColumn(),
                        top.aggregation())
                .anyMatch(Objects::nonNull)) {
            throw Problem.invalid(
                    "questions",
                    "stand in place of label, predictionColumn, classProbabilityColumns, knownLabelColumn and aggregation; move those into each question");
        }
    }

    private void checkNames() {
        if (given.isEmpty() || given.size() > MAX_COUNT) {
            throw Problem.invalid("questions", "must hold 1 to " + MAX_COUNT + " questions, or be left out");
        }
        var taken = new ArrayList<>(OTHER_HEADINGS);
        for (int index = 0; index < given.size(); index++) {
            String path = "questions[" + index + "].";
            String name = given.get(index).name();
            if (name == null || !NAME.matcher(name).matches()) {
                throw Problem.invalid(
                        path + "name",
                        "must be 1 to 80 letters, digits, spaces, '_', '-' or '?', starting with a letter or a digit; longer words belong in its instructions");
            }
            if (ColumnNames.indexOf(taken, name) >= 0) {
                throw Problem.invalid(
                        path + "name",
                        Problem.quote(name) + " is another question's name, or one of " + OTHER_HEADINGS
                                + "; case, spaces and underscores do not tell names apart");
            }
            if (requireNonNullElse(given.get(index).instructions(), "").length() > MAX_INSTRUCTIONS) {
                throw Problem.invalid(path + "instructions", "may have at most " + MAX_INSTRUCTIONS + " characters");
            }
            taken.add(name);
        }
    }
}
