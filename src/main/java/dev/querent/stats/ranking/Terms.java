package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StatisticSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a ranking has coefficients for: each numeric column, and an indicator for each value of a text column but its most
 * common. Terms are standardised over the pool, so their scales do not matter.
 */
final class Terms {
    /** A numeric column, or with a {@code value} the indicator of that cell. */
    record Term(String column, @Nullable String value, double mean, double deviation) {
        String name() {
            return value == null ? column : column + "=" + value;
        }
    }

    final List<Term> list = new ArrayList<>();

    Terms(StatisticSpec spec, Frame pool) {
        for (String column : requireNonNull(spec.columns())) {
            if (pool.profile(column).numeric()) {
                list.add(measure(column, null, pool.numbers(column)));
                continue;
            }
            Words words = pool.words(column);
            int[] counts = new int[words.dictionary().size()];
            Arrays.stream(words.codes()).filter(code -> code >= 0).forEach(code -> counts[code]++);
            IntStream.range(0, counts.length)
                    .filter(code -> counts[code] > 0)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingInt(code -> -counts[code])
                            .thenComparing(words.dictionary()::get))
                    .skip(1)
                    .map(words.dictionary()::get)
                    .sorted()
                    .forEachOrdered(value -> list.add(measure(column, value, indicator(words, value))));
        }
    }

    List<String> names() {
        return list.stream().map(Term::name).toList();
    }

    /** The standardised terms of this or another frame; a missing number is the pool's mean. */
    float[][] read(Frame frame) {
        float[][] columns = new float[list.size()][frame.size()];
        for (int j = 0; j < columns.length; j++) {
            Term term = list.get(j);
            double[] raw = raw(frame, term);
            for (int row = 0; row < raw.length; row++) {
                boolean known = term.deviation() > 0 && !Double.isNaN(raw[row]);
                columns[j][row] = known ? (float) ((raw[row] - term.mean()) / term.deviation()) : 0;
            }
        }
        return columns;
    }

    static double[] raw(Frame frame, Term term) {
        String value = term.value();
        return value == null ? frame.numbers(term.column()) : indicator(frame.words(term.column()), value);
    }

    static float[][] select(float[][] columns, int[] rows) {
        float[][] chosen = new float[columns.length][rows.length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                chosen[j][i] = columns[j][rows[i]];
            }
        }
        return chosen;
    }

    private static double[] indicator(Words words, String value) {
        int wanted = words.dictionary().indexOf(value);
        return Arrays.stream(words.codes())
                .mapToDouble(code -> wanted >= 0 && code == wanted ? 1 : 0)
                .toArray();
    }

    private static Term measure(String column, @Nullable String value, double[] raw) {
        double shift = 0;
        double largest = 0;
        for (double cell : raw) {
            shift += (cell - raw[0]) / raw.length;
            largest = Math.max(largest, Math.abs(cell - raw[0]));
        }
        double mean = raw[0] + shift;
        double squares = 0;
        for (double cell : raw) {
            squares += (cell - mean) / largest * ((cell - mean) / largest);
        }
        return new Term(column, value, mean, largest > 0 ? largest * Math.sqrt(squares / raw.length) : 0);
    }
}
