package dev.querent.labelling.review;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who answered how much, how fast, and how far they agree. All of it is over the sampled items, unweighted. */
public record AnnotatorReport(
        List<Annotator> items,
        AgreementView agreement,
        @Schema(description = "Who holds items now.") List<LeaseHolder> leases) {

    public record LeaseHolder(
            @Schema(description = "Null for the claims that came with no name.") @Nullable
            String annotator,

            int items,

            @Schema(description = "When the oldest of these leases began.")
            Instant since,

            @Schema(description = "When the last of them runs out.")
            Instant until) {}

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
            Double bias,

            @Schema(
                    description =
                            "The mean distance of the labels from the model's guess; for categories, the share that differ from it.")
            @Nullable
            Double fromModel) {}

    record AgreementView(
            @Schema(
                    description =
                            "Krippendorff's α: 1 is full agreement and 0 is chance. Null with no shared items, or if all labels are equal.")
            @Nullable
            Double alpha,

            @Schema(description = "Items with two labels or more.")
            int sharedItems) {}
}
