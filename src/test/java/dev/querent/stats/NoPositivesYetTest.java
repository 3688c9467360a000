package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A recall or an AUC before any positive has been seen. */
class NoPositivesYetTest {

    private static final ArrayFrame POOL = RarePools.simulated(0.0001, 0);

    private static Scenario.Run run(String type) {
        return new Scenario(POOL, LabelScale.BINARY, POOL.numbers("label"), RarePools.statistic(type), Scenario.UNIFORM)
                .run(1, 50);
    }

    @ParameterizedTest
    @CsvSource({"recall, ADJUSTED", "auc, ADJUSTED", "recall, ANYTIME", "auc, GUARANTEED"})
    void theIntervalIsTheWholeRangeAndAWarningSaysWhy(String type, IntervalKind method) {
        Estimate estimate = run(type).estimate(Scenario.options(Estimator.CALIBRATED_AIPW, method));

        assertThat(estimate.value()).isNull();
        assertThat(estimate.interval()).isEqualTo(new Estimate.Interval(0, 1, 0.9, method));
        assertThat(estimate.uniformLabels()).isNull();
        assertThat(estimate.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("undefined");
            assertThat(warning.message()).contains("whole range");
        });
    }

    @Test
    void thePapersIntervalStaysAsItIsDefined() {
        assertThat(run("recall")
                        .estimate(Scenario.options(Estimator.CLASSICAL, IntervalKind.WALD))
                        .interval())
                .isNull();
    }

    @Test
    void nothingIsPlannedFromIt() {
        Plan plan = run("recall").plan();

        assertThat(plan.width()).isNull();
        assertThat(Scenario.codes(plan.warnings())).contains("no_interval_yet");
    }

    @Test
    void itMeetsNoStopRule() {
        StudyDesign design = Designs.of(RarePools.statistic("recall"))
                .scale(LabelScale.BINARY)
                .policy(Policy.Type.UNIFORM)
                .stop(new StopRule(1.0, 2.0, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED))
                .build();
        Scenario.Run run = new Scenario(POOL, null, POOL.numbers("label"), design).run(1, 120);

        assertThat(run.estimate().value()).isNull();
        assertThat(run.trial.stopped()).isFalse();
    }
}
