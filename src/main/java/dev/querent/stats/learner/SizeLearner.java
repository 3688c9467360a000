package dev.querent.stats.learner;

import dev.querent.stats.learner.Boosting.Shape;
import dev.querent.stats.learner.Ridge.Penalty;
import java.util.List;

/** Learns the expected size of an error. */
public final class SizeLearner {
    private SizeLearner() {}

    /** The sizes are not negative, and their mean is 1. */
    public static List<Model> fit(Regression regression, double[] sizes, boolean trees) {
        double[][] targets = Regression.inEveryFold(sizes);
        Ridge ridge = new Ridge(regression, regression.inputs(), targets);
        List<Model> plain = ridge.fit(new Penalty(10, 10, 1e12, 1e12));
        if (regression.inputs() == regression.signals()) {
            return plain;
        }
        List<Model> full = ridge.fit(new Penalty(10, 10, Tune.d("s.t", 300), Tune.d("s.l", 60)));
        if (!trees) {
            return full;
        }
        List<Model> start = Tune.i("s.from", 0) == 0 ? ridge.fit(new Penalty(1e12, 1e12, 1e12, 1e12)) : plain;
        Shape shape = new Shape(Tune.i("s.depth", 3), Tune.d("s.rate", 0.25), Tune.i("s.leaf", 15), Tune.d("s.col", 0.6));
        try (Boosting boosting = new Boosting(regression, regression.residuals(sizes, start), shape)) {
            List<Model> boosted = Blend.fixed(List.of(start, List.copyOf(boosting.grow(Tune.i("s.trees", 12)))), 1, 1);
            if (Tune.i("s.stack", 0) == 1) {
                return Blend.stacked(regression, sizes, List.of(plain, full, boosted), 0.4);
            }
            double w = Tune.d("s.w", 0.5);
            return Blend.fixed(List.of(full, boosted), 1 - w, w);
        }
    }
}
