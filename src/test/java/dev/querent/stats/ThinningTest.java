package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.inference.PoolSummary;
import dev.querent.stats.inference.Stage;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Very many known labels, which differ from the rest, against the estimate that reads them all. */
class ThinningTest {
    private static final int SIZE = 40_000;

    private static ArrayFrame pool(int unknown, boolean binary) {
        Random random = new Random(IdHash.mix(unknown));
        double[] x = TraitPool.numbers(SIZE, i -> random.nextGaussian());
        double[] amounts = TraitPool.numbers(
                SIZE, i -> Math.exp(0.6 * x[i] + 0.4 * random.nextGaussian() + (i < unknown ? 0.5 : 0)));
        double[] labels = TraitPool.numbers(SIZE, i -> !binary ? amounts[i] : amounts[i] > 3 ? 1 : 0);
        return FrameBuilder.of(SIZE)
                .numbers("x", x)
                .numbers("label", labels)
                .numbers("answer", TraitPool.numbers(SIZE, i -> x[i] > 1.5 ? 1 : 0))
                .numbers("third", TraitPool.numbers(SIZE, i -> i % 3))
                .numbers(
                        "prediction",
                        TraitPool.numbers(SIZE, i -> binary ? 1 / (1 + Math.exp(4 - 2 * x[i])) : Math.exp(0.5 * x[i])))
                .numbers("known", TraitPool.numbers(SIZE, i -> i < unknown ? Double.NaN : labels[i]))
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            8000 | false | {'type': 'mean'}
            800  | false | {'type': 'mean'}
            8000 | false | {'type': 'gini_mean_difference'}
            800  | false | {'type': 'gini_coefficient'}
            8000 | false | {'type': 'kendall_tau_a', 'column': 'x'}

            8000 | false | {'type': 'mean', 'by': 'third'}
            8000 | false | {'type': 'linear_regression', 'columns': ['x']}
            8000 | true  | {'type': 'f1', 'column': 'answer'}
            8000 | true  | {'type': 'auc', 'column': 'x'}
            """)
    void aFewGiveTheSameValueAndThenDriftByLittle(int unknown, boolean binary, String statistic) {
        ArrayFrame pool = pool(unknown, binary);
        StatisticSpec spec = Scenario.spec(statistic);
        Scenario.Run run = new Scenario(
                        pool,
                        binary ? LabelScale.BINARY : LabelScale.NUMBER,
                        pool.numbers("label"),
                        spec,
                        Scenario.UNIFORM)
                .run(1, 450);
        Simulator.Trial trial = run.trial;
        PoolSummary thin = Estimates.summarizeThinly(trial.design(), spec, null, pool, trial.past(), run.first(300));

        assertThat(Estimates.sample(trial.design(), spec, new Stage(thin, trial.draws(), trial.answers()))
                        .knownRows())
                .hasSizeLessThan(2500);
        for (Scope scope : Scope.values()) {
            for (int answered : new int[] {300, 450}) {
                EstimateOptions options = Designs.defaultsAt90(scope);
                List<Estimate.Coefficient> exact =
                        run.estimate(run.first(answered), options).values();
                List<Estimate.Coefficient> found = Estimates.estimate(
                                trial.design(), spec, thin, trial.draws(), run.first(answered), options)
                        .values();
                for (int j = 0; j < exact.size(); j++) {
                    double error = exact.get(j).standardError();
                    assertThat(found.get(j).value())
                            .isCloseTo(exact.get(j).value(), within(error * (answered == 300 ? 1e-6 : 0.1)));
                    assertThat(found.get(j).interval().lower())
                            .isCloseTo(exact.get(j).interval().lower(), within(0.2 * error));
                    assertThat(found.get(j).interval().upper())
                            .isCloseTo(exact.get(j).interval().upper(), within(0.2 * error));
                }
            }
        }
    }

    @Test
    void aQuantileKeepsEveryLabel() {
        ArrayFrame pool = pool(8000, false);
        StatisticSpec median = Scenario.spec("{'type': 'median'}");
        Simulator.Trial trial = new Scenario(pool, LabelScale.NUMBER, pool.numbers("label"), median, Scenario.UNIFORM)
                .run(1, 100)
                .trial;

        PoolSummary summary =
                Estimates.summarizeThinly(trial.design(), median, null, pool, trial.past(), trial.answers());

        assertThat(Estimates.sample(trial.design(), median, new Stage(summary, trial.draws(), trial.answers()))
                        .knownRows())
                .hasSize(SIZE - 8000);
    }
}
