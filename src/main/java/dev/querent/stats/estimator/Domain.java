package dev.querent.stats.estimator;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.kernel.Column;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole pool or one group of it, as far as an estimate needs it. A group is estimated as a pool of its own.
 *
 * @param size how many items it has in the pool
 * @param entries which of the study's {@link Entries} belong to it; the columns and guides follow this order
 * @param given the guide of the user's predictions
 * @param refit the guide of the refitted predictions
 */
record Domain(
        int size,
        int[] entries,
        Column a,
        Column b,
        @Nullable Guide given,
        @Nullable Guide refit,
        @Nullable Control control) {
    /** Its entries that have a label. */
    Sample sample(Statistic statistic, LabelScale scale, Entries all) {
        int[] kept = labelled(all);
        int[] chosen = Arrays.stream(kept).map(k -> entries[k]).toArray();
        double[] probabilities = Column.gather(all.probabilities(), chosen);
        if (kept.length == size) {
            Arrays.fill(probabilities, 1);
        }
        Items items = new Items(
                Outcomes.of(Column.gather(all.labels(), chosen)),
                a.select(kept),
                b.select(kept),
                Sample.weights(probabilities),
                size);
        int drawn =
                (int) Arrays.stream(chosen).filter(entry -> entry < all.drawn()).count();
        Guide user = given == null ? null : given.select(kept);
        Guide best = refit == null ? user : refit.select(kept);
        return new Sample(
                statistic,
                scale,
                items,
                probabilities,
                drawn,
                user == null ? best : user,
                best,
                refit != null,
                control == null ? null : control.select(kept));
    }

    int[] labelled(Entries all) {
        return IntStream.range(0, entries.length)
                .filter(k -> !Double.isNaN(all.labels()[entries[k]]))
                .toArray();
    }

    /** The user's predictions where there are any, else the refitted ones. */
    @Nullable
    Guide plain() {
        return given == null ? refit : given;
    }

    void write(Map<String, double[]> out, String prefix) {
        out.put(prefix + "size", new double[] {size});
        out.put(prefix + "entries", Arrays.stream(entries).asDoubleStream().toArray());
        out.put(prefix + "a", a.values());
        out.put(prefix + "b", b.values());
        if (given != null) {
            given.write(out, prefix + "given.");
        }
        if (refit != null) {
            refit.write(out, prefix + "refit.");
        }
        if (control != null) {
            control.write(out, prefix);
        }
    }

    static Domain read(Vectors in, String prefix) {
        return new Domain(
                (int) in.get(prefix + "size")[0],
                Digest.integers(in.get(prefix + "entries")),
                new Column(in.get(prefix + "a")),
                new Column(in.get(prefix + "b")),
                Guide.read(in, prefix + "given."),
                Guide.read(in, prefix + "refit."),
                Control.read(in, prefix));
    }
}
