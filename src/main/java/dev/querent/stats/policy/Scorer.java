package dev.querent.stats.policy;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.PastRounds;
import dev.querent.stats.design.Round;
import dev.querent.stats.design.Scores;
import dev.querent.stats.learner.Boosting;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives each item its trimmed score for the next round, by the study's policy. */
record Scorer(StudyData data) {
    private static final Warning NO_TREES = new Warning(
            "trees_unavailable",
            "The tree library could not load on this server, so the linear learner stands in. Intervals stay valid, but"
                    + " may be wider. Install OpenMP (libgomp on Linux, libomp on macOS) to use trees.");

    private static final Warning NO_ROOM = new Warning(
            "trees_unavailable",
            "The tree library could not be unpacked, as the server's temporary folder is full or cannot be written to, so the"
                    + " linear learner stands in. Intervals stay valid, but may be wider. Trees return when the folder has room.");

    Scores next(PastRounds past, Supplier<Optional<NuisanceFit>> nuisance) {
        Policy policy = data.design.policy();
        List<Round> rounds = past.draws().rounds();
        Round last = rounds.isEmpty() ? null : rounds.get(rounds.size() - 1);
        if (policy.type() == Policy.Type.UNIFORM) {
            return Scores.uniform(data.pool.size());
        }
        if (policy.type() == Policy.Type.SCORE) {
            return ofColumn(policy.tuneTau() ? nuisance.get().orElse(null) : null);
        }
        boolean learnedBefore = last != null && !last.learner().equals(Scores.UNIFORM);
        Optional<Scores> learned = policy.type() == Policy.Type.LEARNED && learnedBefore
                ? Optional.empty()
                : nuisance.get().flatMap(this::learn);
        return learned.orElseGet(() -> last == null
                ? new Scores(Scores.uniform(data.pool.size()).values(), Scores.UNIFORM, 0, warnings())
                : new Scores(past.scores(last.number()), last.learner(), last.tau(), warnings()));
    }

    private Optional<Scores> learn(NuisanceFit nuisance) {
        return nuisance.sizes()
                .filter(sizes -> Double.isFinite(mean(sizes.scores().pool())))
                .map(sizes -> {
                    Signal raw = sizes.scores();
                    double tau = data.design.policy().tuneTau()
                            ? tune(
                                    sizes.errors(),
                                    nuisance.training.examples().gather(raw),
                                    raw.pool(),
                                    nuisance.training.weights())
                            : data.design.policy().tau();
                    Scores.trim(raw.pool(), tau, data.folds());
                    return new Scores(raw.pool(), nuisance.usesTrees() ? "trees" : "linear", tau, warnings());
                });
    }

    private Scores ofColumn(@Nullable NuisanceFit nuisance) {
        Policy policy = data.design.policy();
        double[] raw = data.pool.numbers(requireNonNull(policy.scoreColumn())).clone();
        double tau = policy.tuneTau() ? 0 : policy.tau();
        if (nuisance != null) {
            double[] scores = Column.gather(raw, nuisance.training.examples().poolRows());
            // A history has no score column, so only the pool's labels can judge it.
            UnaryOperator<double[]> ofPool =
                    values -> Arrays.copyOfRange(values, data.historyRows.length, values.length);
            tau = nuisance.errors(0)
                    .map(errors -> tune(
                            ofPool.apply(errors.whole(nuisance.training.examples())),
                            scores,
                            raw,
                            ofPool.apply(nuisance.training.weights())))
                    .orElse(0.0);
        }
        Scores.trim(raw, tau, new byte[raw.length]);
        return new Scores(raw, "column", tau, List.of());
    }

    private static double tune(double[] errors, double[] scores, double[] pool, double[] weights) {
        double mean = mean(pool);
        return mean > 0
                ? TauTuner.choose(
                        errors, Arrays.stream(scores).map(score -> score / mean).toArray(), weights)
                : 0;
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
