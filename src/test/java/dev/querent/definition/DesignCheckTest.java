package dev.querent.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.stats.Designs;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.policy.World;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DesignCheckTest {
    private static final ArrayFrame HISTORY = World.SKEWED.pool(2000, 1);

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("policy.tau", "0 to 1", Designs.of("mean").tau(1.5)),
                Arguments.of("policy.tau", "never be drawn", Designs.of("mean").tau(1)),
                Arguments.of(
                        "policy.tau",
                        "score of 0",
                        Designs.of("mean").score("zeros").tau(1)),
                Arguments.of(
                        "policy.scoreColumn", "negative", Designs.of("mean").score("x")),
                Arguments.of(
                        "policy.scoreColumn", "Item '2'", Designs.of("mean").score("gappy")),
                Arguments.of("policy.scoreColumn", "needs", Designs.of("mean").policy(Policy.Type.SCORE)),
                Arguments.of(
                        "policy.tuneTau",
                        "uniform",
                        Designs.of("mean").policy(Policy.Type.UNIFORM).tuneTau()),
                Arguments.of("policy.rounds", "cumulative", Designs.of("mean").rounds(0.5, 0.3, 1.0)),
                Arguments.of(
                        "policy.rounds", "must end at 1", Designs.of("mean").rounds(0.5)),
                Arguments.of(
                        "policy.featureColumns",
                        "label column",
                        Designs.of("mean").known("gappy").features(List.of("gappy"))),
                Arguments.of(
                        "policy.featureColumns",
                        "label column",
                        Designs.of("mean").history().features(List.of("label"))),
                Arguments.of(
                        "history.pool",
                        "no column 'zeros'",
                        Designs.of("mean").history().features(List.of("zeros"))),
                Arguments.of(
                        "knownLabelColumn", "nothing to ask", Designs.of("mean").known("label")),
                Arguments.of("knownLabelColumn", "Item '2' has 'maybe'", binary().known("answers")),
                Arguments.of("history.labelColumn", "does not hold labels", binary().history()),
                Arguments.of("statistics", "above 0", Designs.of(Designs.weighted("mean", null, 0))),
                Arguments.of(
                        "stop",
                        "needs a width",
                        Designs.of("mean")
                                .stop(new StopRule(
                                        null, null, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED))));
    }

    private static Designs binary() {
        return Designs.of("mean").scale(LabelScale.BINARY).prediction(null);
    }

    @Test
    void aWordForMissingIsABlankAmongKnownLabelsAndAFaultInAHistory() {
        var profiles = World.SKEWED
                .columns(4, 1)
                .words("label", "yes", "NA", "no", "")
                .build()
                .profiles();
        var history = World.SKEWED
                .columns(3, 1)
                .words("label", "yes", "NA", "no")
                .build()
                .profiles();

        assertThatNoException().isThrownBy(() -> check(binary().known("label").build(), profiles, null));
        assertThatThrownBy(() -> check(binary().history().build(), profiles, history))
                .hasMessageContaining("Item '2' has 'NA'");
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesWhatCannotWork(String field, String words, Designs designs) {
        ArrayFrame pool = World.SKEWED
                .columns(4, 1)
                .numbers("x", 1, -1, 2, 3)
                .numbers("zeros", 0, 0, 2, 3)
                .words("answers", "yes", "maybe", "", "no")
                .numbers("gappy", 1, Double.NaN, 2, 3)
                .build();
        StudyDesign design = designs.build();

        assertThatThrownBy(() ->
                        check(design, pool.profiles(), design.historyLabelColumn() == null ? null : HISTORY.profiles()))
                .isInstanceOfSatisfying(
                        InvalidDesignException.class,
                        refusal -> assertThat(refusal.field()).isEqualTo(field))
                .hasMessageContaining(words);
    }

    private static void check(StudyDesign design, Map<String, ColumnProfile> pool, Map<String, ColumnProfile> history) {
        DesignCheck.labels(design, pool, history);
        DesignCheck.run(design, pool, history);
    }
}
