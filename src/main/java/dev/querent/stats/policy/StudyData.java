package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Once;
import dev.querent.stats.design.Clusters;
import dev.querent.stats.design.Costs;
import dev.querent.stats.learner.Boosting;
import dev.querent.stats.learner.Features;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.response.EarlierSample;
import dev.querent.stats.response.GivenPredictions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.text.TextFeatures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a study's pool and history hold before any answer. Columns are read when first needed; threads may share it. */
final class StudyData {
    /** Models gain little from more history rows, or more known labels, than this. */
    private static final int MAX_TRAINING_ROWS = 50_000;

    /** With so many labels to start from, a model does not miss a fifth of them. */
    private static final int AMPLE_LABELS = 10_000;

    final StudyDesign design;
    final Frame pool;
    final @Nullable Frame history;
    final int[] historyRows;
    final double[] historyLabels;
    final BitSet known = new BitSet();
    final int[] knownRows;
    final double[] knownLabels;
    final long[] idHashes;

    private final Once<Costs> costs;
    private final Once<Clusters> clusters;
    private final Once<long[]> unitHashes;
    private final Once<Features> features;
    private final Once<TextFeatures> texts;
    private final Once<Optional<Given>> given;

    /** The user's predictions, as {@link GivenPredictions} has them. */
    private record Given(
            Predictions faceValue,
            Predictions trimmed,
            @Nullable Signal unpredicted) {}

    StudyData(StudyDesign design, Frame pool, @Nullable Frame history) {
        this.design = design;
        this.pool = pool;
        this.history = history;
        idHashes = pool.idHashes();
        historyRows = history == null ? new int[0] : Features.sample(history.idHashes(), MAX_TRAINING_ROWS);
        historyLabels =
                ofHistory(frame -> Coding.labels(frame, requireNonNull(design.historyLabelColumn()), design.label()));
        String column = design.labelledColumn();
        double[] labels = column == null ? new double[0] : Coding.labels(pool, column, design.label());
        IntStream.range(0, labels.length)
                .filter(row -> !Double.isNaN(labels[row]))
                .forEach(known::set);
        int[] all = known.stream().toArray();

        // A design that cannot work stops the study here, before any label is paid for.
        Optional.ofNullable(design.priorSample()).ifPresent(prior -> EarlierSample.probabilities(design, pool, all));
        long[] hashes = Arrays.stream(all).mapToLong(row -> idHashes[row]).toArray();
        knownRows = Arrays.stream(Features.sample(hashes, MAX_TRAINING_ROWS))
                .map(i -> all[i])
                .toArray();
        knownLabels = Column.gather(labels, knownRows);
        costs = new Once<>(() -> Costs.of(design, pool));
        clusters = new Once<>(() -> new Clusters(costs().clusters(), costs().clusterCount(), known));
        unitHashes = new Once<>(() -> design.drawsClusters() ? clusters().hashes(idHashes) : idHashes);
        features = new Once<>(() ->
                new Features(pool, idHashes, unitHashes(), foldCount(), design.modelColumns(), history, historyRows));
        texts = new Once<>(() -> new TextFeatures(design.policy(), pool, history, historyRows));
        given = new Once<>(this::readPredictions);
    }

    /** Labels that can train a model before the first round. */
    int headStart() {
        return historyRows.length + knownRows.length;
    }

    Costs costs() {
        return costs.get();
    }

    /** Only where they are drawn. */
    Clusters clusters() {
        return clusters.get();
    }

    /** For each item, that of the unit that is drawn. Folds go by these, or a cluster's labels would enter its own predictions. */
    long[] unitHashes() {
        return unitHashes.get();
    }

    byte[] folds() {
        return features().folds();
    }

    Features features() {
        return features.get();
    }

    Optional<TextFeatures> texts() {
        return design.policy().textColumns().isEmpty() ? Optional.empty() : Optional.of(texts.get());
    }

    /** The user's own predictions, for models to learn from. */
    @Nullable
    Predictions predictions() {
        return given.get().map(Given::trimmed).orElse(null);
    }

    @Nullable
    Predictions faceValue() {
        return given.get().map(Given::faceValue).orElse(null);
    }

    /** 1 for the rows that have no prediction to learn from; null if all of the pool's do. */
    @Nullable
    Signal unpredicted() {
        return given.get().map(Given::unpredicted).orElse(null);
    }

    boolean hasFeatures() {
        return !design.policy().featureColumns().isEmpty();
    }

    boolean wantsTrees() {
        Policy.Learner learner = design.policy().learner();
        return learner == null
                ? design.policy().plainFeatures().findAny().isPresent()
                : learner == Policy.Learner.TREES;
    }

    boolean usesTrees() {
        return wantsTrees() && Boosting.available();
    }

    /** What says how far a prediction can be trusted: the uncertainty column, and whether it is there at all. */
    List<Signal> uncertainty() {
        return Stream.concat(
                        Stream.ofNullable(design.policy().uncertaintyColumn())
                                .map(name -> signal(frame -> frame.numbers(name))),
                        Stream.ofNullable(unpredicted()))
                .toList();
    }

    Signal signal(Function<Frame, double[]> reader) {
        return new Signal(reader.apply(pool), ofHistory(reader));
    }

    /** Ten folds save about 1% of the labels over five, for twice the computing. So they go with the slower models. */
    private int foldCount() {
        return usesTrees() && design.policy().type() == Policy.Type.ADAPTIVE && headStart() < AMPLE_LABELS ? 10 : 5;
    }

    private double[] ofHistory(Function<Frame, double[]> reader) {
        return history == null ? new double[0] : Column.gather(reader.apply(history), historyRows);
    }

    private Optional<Given> readPredictions() {
        return Optional.ofNullable(GivenPredictions.read(design, pool)).map(ours -> {
            GivenPredictions theirs = history == null ? ours : requireNonNull(GivenPredictions.read(design, history));
            double[] gaps = theirs.unpredicted().present()
                    ? Column.gather(theirs.unpredicted().values(), historyRows)
                    : new double[historyRows.length];
            return new Given(
                    new Predictions(ours.faceValue(), theirs.faceValue().select(historyRows)),
                    new Predictions(ours.trimmed(), theirs.trimmed().select(historyRows)),
                    ours.unpredicted().present() ? new Signal(ours.unpredicted().values(), gaps) : null);
        });
    }
}
