package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.util.Arrays;

/**
 * The draw that gave a review its items (two-phase sampling; Särndal, Swensson and Wretman 1992, chapter 9). With u = w·z/W, an
 * item that had the probability π¹ there, and π in the review, adds π·(1 − π¹)·u² to the variance. Over the whole pool, z is first
 * centred in the strata to whose sizes the weights were fitted.
 */
record FirstPhase(SampleDesign second, Stages stages, int poolSize) implements SampleDesign {
    @Override
    public ErrorTerms errors(Selection items, ItemEffects effects) {
        Column strata = stages.firstStrata().select(items.entries());
        double[][] sums =
                new double[1 + (int) Arrays.stream(strata.values()).max().orElse(0)][3];
        for (int i = 0; i < items.size(); i++) {
            double[] own = sums[(int) strata.get(i)];
            own[0]++;
            own[1] += items.weights().get(i);
            own[2] += items.weights().get(i) * effects.influence()[i];
        }
        double[] terms = new double[items.size()];
        Arrays.setAll(terms, i -> {
            double[] own = sums[(int) strata.get(i)];
            double z = effects.influence()[i];
            return items.weights().share(i, 1)
                    * (items.poolSize() < poolSize || own[0] < 2
                            ? z
                            : (z - own[2] / own[1]) * Math.sqrt(own[0] / (own[0] - 1)));
        });
        return second.errors(items, effects)
                .and(UnitEffects.ofItems(
                        items,
                        new ItemEffects(terms, effects.influence(), effects.shares()),
                        i -> Math.sqrt(items.probabilities()[i]
                                * (1 - stages.firstProbabilities().get(items.entries()[i])))));
    }
}
