package dev.querent.labelling;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One annotator's figures, as they add up. */
final class AnnotatorTally {
    /** For each moment at which answers to leased items arrived, when each of those leases began. */
    private final NavigableMap<Instant, List<Instant>> deliveries = new TreeMap<>();

    private int labels;
    private int skips;
    private int withdrawn;
    private int shared;
    private double disagreement;
    private double bias;

    void note(AnswerLog.Logged logged) {
        if (logged.entry().kind() == AnswerKind.WITHDRAW) {
            withdrawn++;
        } else if (logged.leasedAt() != null) {
            deliveries
                    .computeIfAbsent(logged.receivedAt(), moment -> new ArrayList<>())
                    .add(logged.leasedAt());
        }
    }

    /** @param allLabels the item's current labels, this annotator's among them */
    void count(Entry answer, double[] allLabels) {
        if (!answer.hasLabel()) {
            skips++;
            return;
        }
        labels++;
        int others = allLabels.length - 1;
        if (others > 0) {
            shared++;
            disagreement += (double) DoubleStream.of(allLabels)
                            .filter(label -> label != answer.value())
                            .count()
                    / others;
            bias += DoubleStream.of(allLabels)
                            .map(label -> answer.value() - label)
                            .sum()
                    / others;
        }
    }

    AnnotatorReport.Annotator view(String name, boolean ordered) {
        return new AnnotatorReport.Annotator(
                AnnotatorNames.shown(name),
                labels,
                skips,
                withdrawn,
                secondsPerAnswer(),
                shared,
                shared == 0 ? null : disagreement / shared,
                shared == 0 || !ordered ? null : bias / shared);
    }

    /** Answers that arrive together share the time since their lease began, or since the delivery before if that is later. */
    private @Nullable Double secondsPerAnswer() {
        var seconds = new ArrayList<Double>();
        deliveries.forEach((moment, leases) -> {
            Instant start = Collections.max(
                    List.of(Collections.min(leases), requireNonNullElse(deliveries.lowerKey(moment), Instant.EPOCH)));
            seconds.addAll(Collections.nCopies(
                    leases.size(), Math.max(0, Duration.between(start, moment).toMillis()) / 1000.0 / leases.size()));
        });
        Collections.sort(seconds);
        return seconds.isEmpty() ? null : seconds.get(seconds.size() / 2);
    }
}
