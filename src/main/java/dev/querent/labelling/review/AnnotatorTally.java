package dev.querent.labelling.review;

import dev.querent.labelling.AnnotatorNames;
import dev.querent.labelling.Entry;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One annotator's figures, as they add up. */
final class AnnotatorTally {

    private int labels;
    private int skips;
    private int withdrawn;
    private int shared;
    private double disagreement;
    private double bias;
    private int guessed;
    private double fromModel;

    void note(Entry entry) {
        withdrawn += switch (entry.kind()) {
            case WITHDRAW, DISCARD -> 1;
            case RESTORE -> -1;
            default -> 0;
        };
    }

    /** @param allLabels the item's current labels, this annotator's among them */
    void count(double own, double[] allLabels, double distanceFromModel) {
        if (Double.isNaN(own)) {
            skips++;
            return;
        }
        labels++;
        if (!Double.isNaN(distanceFromModel)) {
            guessed++;
            fromModel += distanceFromModel;
        }
        int others = allLabels.length - 1;
        if (others > 0) {
            shared++;
            disagreement += (double) DoubleStream.of(allLabels)
                            .filter(label -> label != own)
                            .count()
                    / others;
            bias += DoubleStream.of(allLabels).map(label -> own - label).sum() / others;
        }
    }

    AnnotatorReport.Annotator view(String name, @Nullable Double secondsPerAnswer, boolean ordered) {
        return new AnnotatorReport.Annotator(
                AnnotatorNames.shown(name),
                labels,
                skips,
                withdrawn,
                secondsPerAnswer,
                shared,
                shared == 0 ? null : disagreement / shared,
                shared == 0 || !ordered ? null : bias / shared,
                guessed == 0 ? null : fromModel / guessed);
    }
}
