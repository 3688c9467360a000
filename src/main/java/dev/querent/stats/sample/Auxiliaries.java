package dev.querent.stats.sample;

import dev.querent.stats.data.Outcomes;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.estimand.PoolFit;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a set of predictions says about an estimand: over the whole pool, and item by item. After {@link #select}, the
 * items are a sample's, while the pool's figures stay.
 *
 * @param pool one for each of the estimand's values
 * @param splines the functions that the calibrated estimator regresses on
 */
public record Auxiliaries(Outcomes predictions, List<PoolFit> pool, List<LinearSplineBasis> splines)
        implements Serializable {
    Auxiliaries select(int[] rows) {
        return new Auxiliaries(
                predictions.select(rows),
                pool.stream().map(fit -> fit.select(rows)).toList(),
                splines.stream().map(variable -> variable.select(rows)).toList());
    }

    Auxiliaries with(Estimand.@Nullable Anchor anchor) {
        return new Auxiliaries(
                predictions, pool.stream().map(fit -> fit.with(anchor)).toList(), splines);
    }
}
