package dev.querent.stats.policy;

import dev.querent.stats.Answers;
import dev.querent.stats.Draws;
import dev.querent.stats.Frame;
import dev.querent.stats.PastRounds;
import dev.querent.stats.Policy;
import dev.querent.stats.Step;
import dev.querent.stats.StudyDesign;
import dev.querent.stats.Vectors;
import dev.querent.stats.sampling.Sampler;
import dev.querent.stats.sampling.Scores;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans the rounds of studies that differ only in their seeds and budgets. */
public final class RoundPlanner {
    private final Frame pool;
    private final boolean hasHistory;
    private final BitSet known = new BitSet();

    public RoundPlanner(StudyDesign design, Frame pool, @Nullable Frame history) {
        this.pool = pool;
        hasHistory = history != null;
        String column = design.knownLabelColumn();
        if (column != null && pool.profile(column).numeric()) {
            double[] labels = pool.numbers(column);
            IntStream.range(0, labels.length).filter(row -> !Double.isNaN(labels[row])).forEach(known::set);
        } else if (column != null) {
            int[] codes = pool.words(column).codes();
            IntStream.range(0, codes.length).filter(row -> codes[row] >= 0).forEach(known::set);
        }
    }

    public Step next(StudyDesign design, PastRounds past, Answers answers, int budget) {
        if (Schedule.lastTarget(past.draws()) >= budget) {
            return new Step.Finish(Vectors.NONE);
        }
        Policy policy = design.policy();
        Scores scores = Scores.uniform(pool.size());
        String column = policy.scoreColumn();
        if (column != null) {
            scores = new Scores(pool.numbers(column).clone(), "column", policy.tau(), List.of());
            Scores.trim(scores.values(), policy.tau(), new byte[pool.size()]);
        }
        int target = new Schedule(design, hasHistory).next(past.draws(), budget, OptionalInt.empty());
        Draws draws = new Sampler(policy.sampling(), pool.idHashes(), design.seed(), known).draw(past, scores, target, budget);
        return new Step.Draw(draws, scores.values(), Vectors.NONE);
    }
}
