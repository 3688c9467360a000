package dev.querent.stats.estimator;

import dev.querent.stats.Summary;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Draws;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Catalog;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statistic, bound to the columns of one pool. All work on the whole pool starts here. Threads may share it. */
public final class Target {
    private static final int PREDICTION_KNOTS = 6;
    private static final int UNCERTAINTY_KNOTS = 6;
    private static final int COLUMN_KNOTS = 5;
    private static final int PROJECTION_KNOTS = 4;

    /** Past this many classes, their indicators would cost more labels than they save. */
    private static final int MOST_CLASSES = 12;

    private final StatisticSpec spec;
    private final LabelScale scale;
    private final Statistic statistic;
    private final PoolColumns pool;
    private final List<Hats> fixedHats;
    private @Nullable Guide given;

    private Target(StatisticSpec spec, LabelScale scale, Statistic statistic, PoolColumns pool) {
        this.spec = spec;
        this.scale = scale;
        this.statistic = statistic;
        this.pool = pool;
        this.fixedHats = fixedHats();
    }

    /** A fitted model, such as a ranking, is bound as the mean label: that gives its sample, though not its estimate. */
    public static Target of(StudyDesign design, StatisticSpec asked, Frame frame) {
        StatisticSpec spec = Catalog.defines(asked) ? asked : StatisticSpec.of("mean", null);
        return new Target(
                spec, design.label(), Catalog.define(spec, design.label()), PoolColumns.read(design, spec, frame));
    }

    private int size() {
        return pool.size();
    }

    /** The statistic with every item labelled; NaN if it is undefined. */
    public double valueOf(double[] labels) {
        return Linearisation.of(statistic, Items.pool(Outcomes.of(labels), pool.a(), pool.b()))
                .value();
    }

    /** The guide of the user's predictions, made once. */
    private synchronized @Nullable Guide guide() {
        Outcomes predictions = pool.predictions();
        if (given == null && predictions != null) {
            given = guide(predictions);
        }
        return given;
    }

    private Guide guide(Outcomes predictions) {
        return Guide.of(statistic, Items.pool(predictions, pool.a(), pool.b()), projection -> {
            List<Hats> hats = new ArrayList<>(predictionHats(predictions));
            hats.addAll(fixedHats);
            if (pool.a().present() || scale.type() == LabelScale.Type.CATEGORY) {
                hats.add(Hats.atQuantiles(projection, PROJECTION_KNOTS));
            }
            return hats;
        });
    }

    /** For many samples of one pool: the work on the user's predictions is done once. */
    public Summary summarize(Draws draws, Vectors refit) {
        int[] rows = entryRows(draws);
        Guide user = guide();
        Domain whole = new Domain(
                size(),
                IntStream.range(0, rows.length).toArray(),
                pool.a().select(rows),
                pool.b().select(rows),
                user == null ? null : user.select(rows),
                guideAt(rows, Outcomes.ofRefit(refit)),
                control(rows, refit));
        return new Digest(whole, Map.of(), pool.knownRows(), pool.knownLabels()).toSummary();
    }

    /** The same, and for each group if there are any. It keeps nothing, so that a large pool needs the least memory. */
    public Summary summarizeOnce(Draws draws, Vectors refit, @Nullable Grouping grouping) {
        int[] rows = entryRows(draws);
        Outcomes refitted = Outcomes.ofRefit(refit);
        Map<String, Domain> groups = new LinkedHashMap<>();
        for (int group = 0; grouping != null && group < grouping.names().size(); group++) {
            int[] members = grouping.rows(group);
            int[] entries = grouping.among(rows, group);
            int[] places = Arrays.stream(entries)
                    .map(entry -> Arrays.binarySearch(members, rows[entry]))
                    .toArray();
            Target part = new Target(spec, scale, statistic, pool.select(members));
            groups.put(
                    grouping.names().get(group),
                    part.domainOnce(entries, places, refitted == null ? null : refitted.select(members), null));
        }
        Domain whole = domainOnce(IntStream.range(0, rows.length).toArray(), rows, refitted, control(rows, refit));
        return new Digest(whole, groups, pool.knownRows(), pool.knownLabels()).toSummary();
    }

    private int[] entryRows(Draws draws) {
        return IntStream.concat(Arrays.stream(draws.rows()), Arrays.stream(pool.knownRows()))
                .toArray();
    }

    private @Nullable Control control(int[] rows, Vectors refit) {
        String name = "control." + spec.nameOrType();
        return refit.has(name) ? Control.of(refit.get(name)).select(rows) : null;
    }

    private Domain domainOnce(int[] entries, int[] rows, @Nullable Outcomes refitted, @Nullable Control control) {
        return new Domain(
                size(),
                entries,
                pool.a().select(rows),
                pool.b().select(rows),
                guideAt(rows, pool.predictions()),
                guideAt(rows, refitted),
                control);
    }

    private @Nullable Guide guideAt(int[] rows, @Nullable Outcomes predictions) {
        // A fresh column, so that its sort order is dropped with the guide.
        return predictions == null
                ? null
                : guide(new Outcomes(new Column(predictions.values()), predictions.chances()))
                        .select(rows);
    }

    private List<Hats> predictionHats(Outcomes predictions) {
        double[] values = predictions.values();
        if (scale.type() == LabelScale.Type.CATEGORY) {
            return predictions.chances().length == 0 || Coding.classes(scale) > MOST_CLASSES
                    ? classHats(values)
                    : Arrays.stream(predictions.chances())
                            .map(chances -> Hats.atQuantiles(chances, 2))
                            .toList();
        }
        return Coding.columnHoldsGroups(spec)
                ? Hats.withinGroups(values, pool.a())
                : List.of(Hats.atQuantiles(values, PREDICTION_KNOTS));
    }

    private List<Hats> fixedHats() {
        List<Hats> hats = new ArrayList<>();
        if (pool.uncertainty().present()) {
            hats.add(Hats.atQuantiles(pool.uncertainty().values(), UNCERTAINTY_KNOTS));
        }
        if (Coding.columnHoldsClasses(spec, scale)) {
            hats.addAll(classHats(pool.a().values()));
        } else if (pool.a().present() && !Coding.columnHoldsGroups(spec)) {
            hats.add(Hats.atQuantiles(pool.a().values(), COLUMN_KNOTS));
        }
        if (pool.b().present()) {
            hats.add(Hats.atQuantiles(pool.b().values(), COLUMN_KNOTS));
        }
        if (pool.knownRows().length > 0) {
            // Known labels were not drawn at random, so they can differ from the rest in any way.
            double[] known = new double[pool.size()];
            Arrays.stream(pool.knownRows()).forEach(row -> known[row] = 1);
            hats.add(Hats.ofClasses(known, 2));
        }
        return hats;
    }

    private List<Hats> classHats(double[] values) {
        int classes = Coding.classes(scale);
        return classes > MOST_CLASSES ? List.of() : List.of(Hats.ofClasses(values, classes));
    }
}
