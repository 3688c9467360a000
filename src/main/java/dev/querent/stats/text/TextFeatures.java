package dev.querent.stats.text;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Texts;
import dev.querent.stats.learner.CrossFit;
import dev.querent.stats.learner.Examples;
import dev.querent.stats.learner.Features;
import dev.querent.stats.learner.MeanLearner;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The free text of a pool and its history. It is read in blocks, so that memory does not grow with the pool. Threads may share it. */
public final class TextFeatures {

    private static final int BLOCK = 8192;

    private final Frame pool;
    private final @Nullable Frame history;
    private final int[] historyRows;
    private final List<String> columns;
    private final boolean wantsEmbedding;
    private final List<TextSpace> spaces;

    /** Only {@code historyRows} of the history train. */
    public TextFeatures(Policy policy, Frame pool, @Nullable Frame history, int[] historyRows) {
        this.pool = pool;
        this.history = history;
        this.historyRows = historyRows;
        columns = policy.textColumns();
        wantsEmbedding = policy.embeds();
        spaces = columns.stream().map(this::space).toList();
    }

    /** Whether words stand in for an embedding that was asked for. */
    public boolean lacksEmbedding() {
        return wantsEmbedding && !spaces.stream().allMatch(TextSpace::embedded);
    }

    /** For each target, what a row's texts say of it beyond the regression's inputs, as learned from the other folds. */
    public List<Signal> learn(Examples examples, CrossFit others, double[]... targets) {
        int[] chosen = examples.some(Texts.MOST_EXAMPLES);
        List<TextMatrix> matrices = IntStream.range(0, columns.size())
                .mapToObj(c -> new TextMatrix(spaces.get(c), of(examples, chosen, columns.get(c))))
                .toList();
        Features features = examples.features();
        var signals = new ArrayList<Signal>();
        for (double[] target : targets) {
            double[] base = Column.gather(MeanLearner.roughly(others, target), chosen);
            List<TextRidge.Fit> byFold = IntStream.range(0, features.foldCount())
                    .mapToObj(fold -> IntStream.of(chosen)
                            .mapToDouble(i -> examples.folds()[i] == fold ? 0 : 1)
                            .toArray())
                    .map(trains -> new TextRidge(matrices, trains, base).fit(Column.gather(target, chosen)))
                    .toList();
            signals.add(new Signal(
                    predict(pool, IntStream.range(0, pool.size()).toArray(), features.folds(), byFold),
                    history == null ? new double[0] : predict(history, historyRows, features.historyFolds(), byFold)));
        }
        return signals;
    }

    private TextSpace space(String column) {
        var counts = new TextSpace.Counts();
        Stream.concat(Stream.of(pool), Stream.ofNullable(history)).forEach(frame -> {
            for (int from = 0; from < frame.size(); from += BLOCK) {
                counts.add(block(frame, column, from));
            }
        });
        return new TextSpace(counts);
    }

    private double[] predict(Frame frame, int[] rows, byte[] folds, List<TextRidge.Fit> byFold) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, i -> byFold.get(folds[i]).intercept());
        for (int c = 0; c < columns.size(); c++) {
            int column = c;
            visit(
                    frame,
                    columns.get(c),
                    rows,
                    (i, texts, row) -> values[i] +=
                            byFold.get(folds[i]).byColumn().get(column).at(texts, row));
        }
        return values;
    }

    /** The texts of these examples, in this order. */
    private Texts of(Examples examples, int[] chosen, String column) {
        char[][] terms = new char[chosen.length][];
        byte[][] embeddings = new byte[chosen.length][];
        int first = historyRows.length;
        Visitor keep = (i, texts, row) -> {
            terms[i] = texts.terms()[row];
            embeddings[i] = texts.embeddings() == null ? new byte[0] : texts.embeddings()[row];
        };
        visit(
                pool,
                column,
                IntStream.of(chosen)
                        .map(i -> i < first ? -1 : examples.poolRows()[i - first])
                        .toArray(),
                keep);
        if (history != null) {
            visit(
                    history,
                    column,
                    IntStream.of(chosen)
                            .map(i -> i < first ? historyRows[i] : -1)
                            .toArray(),
                    keep);
        }
        return new Texts(terms, embeddings);
    }

    private interface Visitor {
        void visit(int place, Texts block, int rowInBlock);
    }

    /** Visits each of the rows that is not −1, a block at a time. */
    private void visit(Frame frame, String column, int[] rows, Visitor visitor) {
        long[] byRow = IntStream.range(0, rows.length)
                .filter(i -> rows[i] >= 0)
                .mapToLong(i -> (long) rows[i] << 32 | i)
                .sorted()
                .toArray();
        for (int next = 0; next < byRow.length; ) {
            int from = rows[(int) byRow[next]] / BLOCK * BLOCK;
            Texts texts = block(frame, column, from);
            for (; next < byRow.length && rows[(int) byRow[next]] < from + BLOCK; next++) {
                visitor.visit((int) byRow[next], texts, rows[(int) byRow[next]] - from);
            }
        }
    }

    private Texts block(Frame frame, String column, int from) {
        return frame.texts(column, from, Math.min(frame.size(), from + BLOCK), wantsEmbedding);
    }
}
