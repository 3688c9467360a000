package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Round;
import dev.querent.stats.design.Scores;
import dev.querent.stats.learner.Boosting;
import dev.querent.stats.learner.Examples;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Gives each item its trimmed score for the next round, by the study's policy. The data are those of any of its responses.
 *
 * @param priced turns what single items are worth into their scores, given what they cost and how they are drawn
 */
record Scorer(StudyDesign design, StudyData data, UnaryOperator<Scores> priced) {
    private static final Warning NO_TREES = new Warning(
            "trees_unavailable",
            "The tree library could not load on this server, so the linear learner stands in. Intervals stay valid, but"
                    + " may be wider. Install OpenMP (libgomp on Linux, libomp on macOS) to use trees.");

    private static final Warning NO_ROOM = new Warning(
            "trees_unavailable",
            "The tree library could not be unpacked, as the server's temporary folder is full or cannot be written to, so the"
                    + " linear learner stands in. Intervals stay valid, but may be wider. Trees return when the folder has room.");

    /**
     * What one response wants of the scores.
     *
     * @param pool its raw scores
     * @param rows those of its examples in the pool
     * @param history its raw scores for the examples before those
     * @param errors what the scores should have foreseen at each example
     */
    private record Need(
            double weight,
            double[] pool,
            int[] rows,
            double[] history,
            double[] errors,
            double[] weights,
            boolean trees) {}

    Scores next(PastRounds past, Map<ResponseModels, Fallbacks> steering) {
        Policy policy = design.policy();
        int size = data.pool.size();
        if (policy.type() == Policy.Type.UNIFORM) {
            return priced.apply(Scores.uniform(size));
        }
        List<Round> rounds = past.draws().rounds();
        Round last = rounds.isEmpty() ? null : rounds.get(rounds.size() - 1);
        boolean amended = design.amendments().stream().anyMatch(amendment -> amendment.afterRound() == rounds.size());
        boolean learnedBefore = last != null && !last.learner().equals(Scores.UNIFORM) && !amended;
        boolean learns = policy.type() == Policy.Type.SCORE
                ? policy.tuneTau()
                : policy.type() == Policy.Type.ADAPTIVE || !learnedBefore;
        List<Fallbacks.Outcome<Optional<Need>>> outcomes = !learns
                ? List.of()
                : steering.entrySet().stream()
                        .map(each -> each.getValue()
                                .attempt(nuisance -> nuisance.get().flatMap(fit -> need(each.getKey(), fit))))
                        .toList();
        List<Need> needs =
                outcomes.stream().flatMap(outcome -> outcome.result().stream()).toList();
        double unserved = steering.keySet().stream()
                        .mapToDouble(response -> response.weight)
                        .sum()
                - needs.stream().mapToDouble(Need::weight).sum();
        Scores scores;
        if (policy.type() == Policy.Type.SCORE) {
            scores = priced.apply(ofColumn(needs));
        } else if (!needs.isEmpty()) {
            scores = priced.apply(learned(needs, needs.size() == steering.size() ? 0 : unserved));
        } else if (last == null || amended) {
            scores = priced.apply(new Scores(Scores.uniform(size).values(), Scores.UNIFORM, 0, warnings()));
        } else {
            scores = new Scores(past.scores(last.number()), last.learner(), last.tau(), warnings());
        }
        return outcomes.stream().anyMatch(Fallbacks.Outcome::simpler) ? scores.with(Scores.SIMPLER_MODEL) : scores;
    }

    private Optional<Need> need(ResponseModels response, NuisanceFit fit) {
        Examples examples = fit.training.examples();
        int history = response.data.historyRows.length;
        if (design.policy().type() == Policy.Type.SCORE) {
            // A history has no score column, so only the pool's labels can judge it.
            UnaryOperator<double[]> ofPool = values -> Arrays.copyOfRange(values, history, values.length);
            return fit.errors(0)
                    .map(errors -> new Need(
                            response.weight,
                            new double[0],
                            examples.poolRows(),
                            new double[0],
                            ofPool.apply(errors.whole(examples)),
                            ofPool.apply(fit.training.weights()),
                            false));
        }
        return fit.sizes()
                .filter(sizes -> Double.isFinite(mean(sizes.scores().pool())))
                .map(sizes -> new Need(
                        response.weight,
                        sizes.scores().pool(),
                        examples.poolRows(),
                        Arrays.copyOf(examples.gather(sizes.scores()), history),
                        sizes.errors(),
                        fit.training.weights(),
                        fit.usesTrees()));
    }

    /**
     * The root of the weighted sum of the responses' squared scores, each over its mean square. That makes the weighted
     * sum of their relative variances least. A response that has no model yet wants all items alike.
     */
    private Scores learned(List<Need> needs, double unserved) {
        double[] raw = needs.get(0).pool();
        if (needs.size() > 1 || unserved > 0) {
            double[] squares = new double[raw.length];
            Arrays.fill(squares, Math.max(0, unserved));
            for (Need need : needs) {
                double scale = NuisanceFit.rootMeanSquare(need.pool());
                Arrays.setAll(
                        squares,
                        row -> squares[row] + need.weight() * (scale > 0 ? Math.pow(need.pool()[row] / scale, 2) : 1));
            }
            raw = Arrays.stream(squares).map(Math::sqrt).toArray();
        }
        double tau =
                design.policy().tuneTau() ? tune(needs, raw) : design.policy().tau();
        Scores.trim(raw, tau, data.folds());
        return new Scores(raw, needs.stream().anyMatch(Need::trees) ? "trees" : "linear", tau, warnings());
    }

    private Scores ofColumn(List<Need> needs) {
        Policy policy = design.policy();
        double[] raw = data.pool.numbers(requireNonNull(policy.scoreColumn())).clone();
        double tau = policy.tuneTau() ? tune(needs, raw) : policy.tau();
        Scores.trim(raw, tau, new byte[raw.length]);
        return new Scores(raw, "column", tau, List.of());
    }

    /** On the examples of all responses together. A history's rows are judged by their own response's scores. */
    private static double tune(List<Need> needs, double[] raw) {
        double mean = mean(raw);
        Function<Function<Need, double[]>, double[]> all =
                part -> Column.join(needs.stream().map(part).toArray(double[][]::new));
        return !(mean > 0) || needs.isEmpty()
                ? 0
                : TauTuner.choose(
                        all.apply(need -> Column.times(
                                Math.sqrt(need.weight())
                                        / Math.max(Double.MIN_NORMAL, NuisanceFit.rootMeanSquare(need.errors())),
                                need.errors())),
                        all.apply(need -> Column.join(
                                Column.times(1 / mean(need.pool()), need.history()),
                                Column.times(1 / mean, Column.gather(raw, need.rows())))),
                        all.apply(Need::weights));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    private List<Warning> warnings() {
        return data.wantsTrees() && !data.usesTrees()
                ? List.of(Boosting.waitsForRoom() ? NO_ROOM : NO_TREES)
                : List.of();
    }
}
