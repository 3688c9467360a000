package dev.querent.stats.statistic;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.SomeRows;
import dev.querent.stats.data.Warning;
import dev.querent.stats.data.Words;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What each item counts for in one statistic. With {@code omitBlanks}, one that lacks a value in its columns counts for nothing. */
public final class Blanks {
    private Blanks() {}

    /** Absent where all count alike. */
    public static Column weights(StudyDesign design, StatisticSpec spec, Frame pool) {
        String name = spec.usesWeights()
                ? design.weightColumn()
                : design.review() == null ? null : design.review().countColumn();
        Column stated = name == null ? Column.NONE : new Column(pool.numbers(name));
        int[] filled = spec.omitsBlanks() ? filledRows(spec, pool) : null;
        if (filled == null || filled.length == pool.size()) {
            return stated;
        }
        double[] weights = new double[pool.size()];
        Arrays.stream(filled).forEach(row -> weights[row] = stated.present() ? stated.get(row) : 1);
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw nothingLeft();
        }
        return new Column(weights);
    }

    public static List<Warning> remarks(StatisticSpec spec, Frame pool) {
        int left = spec.omitsBlanks() ? pool.size() - filledRows(spec, pool).length : 0;
        return left == 0
                ? List.of()
                : List.of(Warning.of(
                        "blanks_omitted",
                        "%d of the %d items have no value in a column of this statistic, and are left out. It is about the others.",
                        left,
                        pool.size()));
    }

    /** Read from the rows that are filled. The others get a copy of one of those, so that they need no case of their own. */
    static Covariates covariates(
            StatisticSpec spec, Frame pool, Frame source, BiFunction<Frame, Frame, Covariates> reader) {
        var ofPool = new SomeRows(pool, filledRows(spec, pool));
        if (ofPool.size() == 0) {
            throw nothingLeft();
        }
        var ofSource = new SomeRows(source, filledRows(spec, source));
        Covariates read = reader.apply(ofPool, ofSource.size() == 0 ? ofPool : ofSource);
        int[] places = new int[source.size()];
        IntStream.range(0, ofSource.size()).forEach(k -> places[ofSource.rows()[k]] = k);
        return read.select(places);
    }

    /** The profiles as they would be without those items. */
    static Map<String, ColumnProfile> leftOut(StatisticSpec spec, Map<String, ColumnProfile> columns) {
        var kept = new LinkedHashMap<>(columns);
        spec.operands()
                .forEach(name -> kept.computeIfPresent(
                        name,
                        (same, column) -> column.numeric() && column.min() == null
                                ? column
                                : new ColumnProfile(
                                        name,
                                        column.numeric(),
                                        0,
                                        null,
                                        column.firstTextItem(),
                                        column.min(),
                                        column.max(),
                                        column.distinct())));
        return kept;
    }

    private static int[] filledRows(StatisticSpec spec, Frame frame) {
        var blank = new BitSet();
        spec.operands().forEach(name -> {
            double[] cells = frame.profile(name).numeric()
                    ? frame.numbers(name)
                    : Arrays.stream(frame.words(name).codes())
                            .mapToDouble(code -> code == Words.BLANK ? Double.NaN : 0)
                            .toArray();
            IntStream.range(0, cells.length)
                    .filter(row -> Double.isNaN(cells[row]))
                    .forEach(blank::set);
        });
        blank.flip(0, frame.size());
        return blank.stream().toArray();
    }

    private static InvalidDesignException nothingLeft() {
        return new InvalidDesignException(
                "omitBlanks",
                "No item that counts has a value in all of this statistic's columns. Leave one of them out.");
    }
}
