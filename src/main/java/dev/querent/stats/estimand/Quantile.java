package dev.querent.stats.estimand;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import java.util.List;

/**
 * The least label at which the distribution function F reaches a probability p. Its error is that of F there, turned into
 * labels by inverting F (Woodruff 1952), which needs no density and survives ties.
 */
public record Quantile(double probability, Bounds range) implements Estimand {
    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public List<Linearisation> linearise(Units units) {
        return List.of(new LabelQuantile(this, units));
    }
}
