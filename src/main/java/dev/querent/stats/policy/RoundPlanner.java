package dev.querent.stats.policy;

import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Once;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Refit;
import dev.querent.stats.design.Sampler;
import dev.querent.stats.design.Scores;
import dev.querent.stats.design.Step;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans the rounds of studies that differ only in their seeds and budgets. Threads may share it. */
public final class RoundPlanner {
    private final List<ResponseModels> responses;

    /** That of the first statistic. */
    private final ResponseModels first;

    private final Once<PoolSummarizer> summarizer;

    /** Fits models for the {@code variables}: the first statistic's, then at least all that steer. */
    public RoundPlanner(StudyDesign design, List<ResponseVariable> variables, Frame pool, @Nullable Frame history) {
        responses = variables.stream()
                .map(response -> new ResponseModels(design, response, pool, history))
                .toList();
        first = responses.get(0);
        responses.forEach(this::requireSameKnownItems);
        summarizer = new Once<>(
                () -> new PoolSummarizer(first.data.design, design.statistics().get(0), null, first.data.pool, false));
    }

    /** Whether a study's rounds have reached its budget. */
    public static boolean allDrawn(Draws draws, int budget) {
        return Schedule.lastTarget(draws) >= budget;
    }

    /** {@code design} is the one that this planner was made for, with any seed and first budget; the answers are each question's. */
    public Step next(StudyDesign design, PastRounds past, List<Answers> answers, int budget) {
        Draws draws = past.draws();
        boolean finished = allDrawn(draws, budget);

        Vectors refit = Vectors.NONE;
        var steering = new LinkedHashMap<ResponseModels, Fallbacks>();
        for (ResponseModels each : responses) {
            Fallbacks models = each.fit(draws, answers, budget, finished);
            refit = refit.and(each.response.prefix(), each.refit(models, finished));
            if (each.weight > 0 && !finished) {
                steering.put(each, models);
            }
        }
        if (finished) {
            return new Step.Finish(refit);
        }
        Stopping stopping = judge(design, past, refit, first.response.answers(answers::get));
        String reason = stopping.reason();
        if (reason != null) {
            return new Step.Stop(reason, refit);
        }
        StudyData data = first.data;
        var purse = new Purse(
                design,
                data,
                draws,
                budget,
                first.response.answers(answers::get),
                new Refit(first.response.refit(refit)));
        int target = new Schedule(design, data.headStart() >= Schedule.LEAST_FIRST_ROUND)
                .next(draws, purse.budget(), stopping.needed());
        Scores scores = new Scorer(design, data, purse::priced).next(past, steering);
        Sampler sampler = new Sampler(
                design.policy().sampling(),
                data.idHashes,
                design.seed(),
                data.known,
                design.firstPoolSize(data.pool.size()));
        return purse.step(sampler, past, scores, target, refit);
    }

    private Stopping judge(StudyDesign design, PastRounds past, Vectors refit, Answers answers) {
        StopRule rule = design.stop();
        Draws draws = past.draws();
        if (rule == null || draws.size() == 0 || !CoveredPool.isLatest(design, draws, answers)) {
            return Stopping.GO_ON;
        }
        PastRounds refitted = first.response.past(refit.byName().isEmpty() ? past : past.with(draws, () -> refit));
        return Stopping.judge(
                first.response.design(design), rule, summarizer.get().summarize(refitted), draws, answers);
    }

    /** An item is asked all of its questions, or none. */
    private void requireSameKnownItems(ResponseModels other) {
        BitSet differing = (BitSet) first.data.known.clone();
        differing.xor(other.data.known);
        if (!differing.isEmpty()) {
            throw new InvalidDesignException(
                    "questions",
                    "Row %d came with a label for only one of '%s' and '%s'. The same items must have one for every question."
                            .formatted(
                                    differing.nextSetBit(0) + 1,
                                    first.response.question().name(),
                                    other.response.question().name()));
        }
    }
}
