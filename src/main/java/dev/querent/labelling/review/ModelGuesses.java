package dev.querent.labelling.review;

import dev.querent.pool.PoolItems;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.Question;
import dev.querent.stats.statistic.Scoring;
import dev.querent.study.Study;
import dev.querent.table.Cells;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The model's guess at one question for the items that have answers, to hold annotators against. */
final class ModelGuesses {
    private final LabelScale scale;
    private final Map<Integer, Double> byRow = new HashMap<>();

    ModelGuesses(Study study, Question question, int[] rows, PoolItems items) {
        scale = question.label();
        List<String> columns = question.predictionColumns().toList();
        List<String[]> cells =
                columns.isEmpty() ? List.of() : items.cells(study.pool().key(), rows, columns);
        for (int i = 0; i < cells.size(); i++) {
            byRow.put(rows[i], question.predictionColumn() == null ? likeliest(cells.get(i)) : guess(cells.get(i)[0]));
        }
    }

    /** For classes, 1 if the label is another; otherwise how far off it is. NaN with no label or no guess. */
    double distance(int row, double label) {
        double gap = Math.abs(Scoring.of(scale).of(label) - byRow.getOrDefault(row, Double.NaN));
        return scale.type() == LabelScale.Type.CATEGORY ? Math.signum(gap) : gap;
    }

    /** On the scale of the scores. A number that is no label, such as a probability, lies between the labels. */
    private double guess(String cell) {
        double code = scale.code(cell);
        boolean between = Double.isNaN(code) && scale.type() != LabelScale.Type.CATEGORY;
        return Scoring.of(scale).of(between ? Statistics.positions(scale).applyAsDouble(Cells.number(cell)) : code);
    }

    private static double likeliest(String[] probabilities) {
        return IntStream.range(0, probabilities.length)
                .filter(k -> Cells.number(probabilities[k]) > 0)
                .boxed()
                .max(Comparator.comparingDouble(k -> Cells.number(probabilities[k])))
                .map(Integer::doubleValue)
                .orElse(Double.NaN);
    }
}
