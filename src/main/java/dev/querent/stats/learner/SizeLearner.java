package dev.querent.stats.learner;

import dev.querent.stats.learner.Boosting.Shape;
import dev.querent.stats.learner.Ridge.Penalty;
import java.util.Collections;
import java.util.List;

/** Learns the expected size of an error. Sizes are noisy, so the blend is fixed and every part of it is cautious. */
public final class SizeLearner {
    private static final Penalty RIDGE = new Penalty(50, 30, 600, 120);
    private static final Shape TREES = new Shape(3, 0.25, 15, 0.6);
    private static final int TREE_COUNT = 12;
    private static final double TREE_SHARE = 0.4;

    private SizeLearner() {}

    /** The sizes are not negative, and their mean is 1. */
    public static List<Model> fit(CrossFit regression, double[] sizes, boolean trees) {
        List<Model> ridge = new Ridge(regression, regression.inputs(), regression.inEveryFold(sizes)).fit(RIDGE);
        if (!trees || !regression.suitsTrees()) {
            return ridge;
        }
        List<Model> one = Collections.nCopies(regression.foldCount, Model.constant(1));
        try (Boosting boosting = new Boosting(regression, 0, regression.residuals(sizes, one), TREES)) {
            boosting.grow(TREE_COUNT);
            return Blend.fixed(List.of(ridge, one, boosting.forests()), 1 - TREE_SHARE, TREE_SHARE, TREE_SHARE);
        }
    }
}
