package dev.querent.labelling;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.KrippendorffAlpha;
import dev.querent.stats.data.LabelScale;
import dev.querent.study.Study;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Who answered how much, how fast, and how far they agree. All of it is over the sampled items, unweighted. */
record AnnotatorReport(List<Annotator> items, AgreementView agreement) {

    record Annotator(
            @Schema(description = "Null for the answers that came with no name.") @Nullable
            String annotator,

            int labels,
            int skips,
            int withdrawn,

            @Schema(description = "The median time for an answer to a leased item.") @Nullable
            Double secondsPerAnswer,

            @Schema(description = "Labelled items that another annotator labelled too.")
            int sharedItems,

            @Schema(description = "On shared items, the share of others' labels that differ.") @Nullable
            Double disagreement,

            @Schema(description = "On shared items, how far above the others' mean; null for categories.") @Nullable
            Double bias) {}

    record AgreementView(
            @Schema(
                    description =
                            "Krippendorff's α: 1 is full agreement and 0 is chance. Null with no shared items, or if all labels are equal.")
            @Nullable
            Double alpha,

            @Schema(description = "Items with two labels or more.")
            int sharedItems) {}

    static AnnotatorReport of(Study study, List<AnswerLog.Logged> log) {
        var items = new HashMap<Integer, ItemAnswers>();
        var tallies = new TreeMap<String, AnnotatorTally>();
        for (AnswerLog.Logged logged : log) {
            Entry entry = logged.entry();
            items.computeIfAbsent(entry.position(), position -> new ItemAnswers(study.task()))
                    .apply(entry);
            if (entry.kind() != AnswerKind.OVERRULE && entry.kind() != AnswerKind.LIFT) {
                tallies.computeIfAbsent(entry.annotator(), name -> new AnnotatorTally())
                        .note(logged);
            }
        }
        var shared = new ArrayList<double[]>();
        for (ItemAnswers item : items.values()) {
            double[] labels = item.current().stream()
                    .filter(Entry::hasLabel)
                    .mapToDouble(Entry::value)
                    .toArray();
            item.current()
                    .forEach(entry ->
                            requireNonNull(tallies.get(entry.annotator())).count(entry, labels));
            if (labels.length > 1) {
                shared.add(labels);
            }
        }
        LabelScale.Type type = study.design().label().type();
        double alpha = KrippendorffAlpha.of(shared, type);
        return new AnnotatorReport(
                tallies.entrySet().stream()
                        .map(tally -> tally.getValue().view(tally.getKey(), type != LabelScale.Type.CATEGORY))
                        .toList(),
                new AgreementView(Double.isFinite(alpha) ? alpha : null, shared.size()));
    }
}
