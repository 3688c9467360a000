package dev.querent.stats.learner;

import dev.querent.stats.learner.Boosting.Shape;
import dev.querent.stats.learner.Ridge.Penalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Learns the expected label. It starts from a line in the signals, and stacks on it ridge regressions of two strengths and
 * boosted trees. Each earns its share out of fold, so features that tell nothing cost next to nothing.
 */
public final class MeanLearner {
    private static final double NEVER = 1e12;

    /** Whether trees join, and how much time they may take. */
    public enum Effort {
        LINEAR,
        QUICK,
        THOROUGH
    }

    private MeanLearner() {}

    public static List<Model> fit(Regression regression, double[] labels, Effort effort) {
        double centre = Arrays.stream(labels).average().orElse(0);
        double scale = Arrays.stream(labels).map(y -> Math.abs(y - centre)).average().orElse(0);
        double[] target = Arrays.stream(labels)
                .map(y -> scale > 0 ? (y - centre) / scale : 0)
                .toArray();

        Ridge ridge = new Ridge(regression, regression.inputs(), Regression.inEveryFold(target));
        List<List<Model>> candidates = new ArrayList<>();
        candidates.add(ridge.fit(new Penalty(1, Tune.d("m.sl", 30), NEVER, NEVER)));
        candidates.add(ridge.fit(new Penalty(1, 30, Tune.d("m.t1", 300), Tune.d("m.l1", 60))));
        candidates.add(ridge.fit(new Penalty(1, 10, Tune.d("m.t2", 10), Tune.d("m.l2", 6))));
        if (effort != Effort.LINEAR && scale > 0) {
            candidates.add(boost(regression, target, candidates.get(Tune.i("m.from", 1)), effort));
        }
        List<List<Model>> parts = List.of(
                Blend.stacked(regression, target, candidates, Tune.d("m.prior", 0.25)),
                Collections.nCopies(Folds.COUNT, Model.constant(1)));
        return Blend.fixed(parts, scale, centre);
    }

    /** Boosts a start's residuals, in stages, for as long as the out-of-fold error falls. */
    private static List<Model> boost(Regression regression, double[] target, List<Model> start, Effort effort) {
        boolean thorough = effort == Effort.THOROUGH;
        Shape shape = new Shape(Tune.i("m.depth", 4), thorough ? Tune.d("m.rate", 0.15) : Tune.d("m.qrate", 0.35), Tune.i("m.leaf", 8), Tune.d("m.col", 0.6));
        int stage = thorough ? Tune.i("m.stage", 10) : Tune.i("m.qstage", 5);
        int stages = thorough ? Tune.i("m.stages", 10) : Tune.i("m.qstages", 2);
        double[] errors = regression.outOfFold(start);
        Arrays.setAll(errors, row -> target[row] - errors[row]);
        double least = Arrays.stream(errors).map(error -> error * error).sum();
        try (Boosting boosting = new Boosting(regression, regression.residuals(target, start), shape)) {
            List<Forest> forests = List.of();
            for (int done = 0; done < stages; done++) {
                forests = boosting.grow(stage);
                int from = done * stage;
                double[] step = regression.outOfFold(
                        forests.stream().map(forest -> forest.part(from, from + stage)).toList());
                Arrays.setAll(errors, row -> errors[row] - step[row]);
                double error = Arrays.stream(errors).map(e -> e * e).sum();
                if (error > least * Tune.d("m.tol", 0.997)) {
                    break;
                }
                least = error;
            }
            return Blend.fixed(List.of(start, List.copyOf(forests)), 1, 1);
        }
    }
}
