package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Vectors;

/** What a study does next. */
public sealed interface Step {
    /** The refitted predictions over the whole pool; empty if there are none, or the last ones still hold. */
    Vectors refit();

    /**
     * Opens a round.
     *
     * @param draws all rounds so far, the new one last; with Bernoulli sampling that one can be empty
     * @param scores every item's trimmed score in the new round
     * @param budget the study's; with a limit on its cost, the number of items that this is now expected to buy
     * @param costs what each position adds to the bill; absent if the study has no costs
     * @param clusters each position's; absent where items are drawn singly
     */
    record Draw(Draws draws, double[] scores, Vectors refit, int budget, Column costs, Column clusters)
            implements Step {}

    /** The budget is all drawn. */
    record Finish(Vectors refit) implements Step {}

    /** The stop rule is met; the reason is a sentence for the study's status. */
    record Stop(String reason, Vectors refit) implements Step {}
}
