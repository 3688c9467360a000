package dev.querent.stats.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cel.common.types.SimpleType;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.extensions.CelExtensions;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.querent.stats.Scenario;
import dev.querent.stats.TraitPool;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.kernel.DistanceKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.ThirdMomentKernel;
import dev.querent.stats.report.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionKernelTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "math.abs(y1 - y2) > 1.0 ? 1.0 : 0.0",
                "-y1 * (y2 + 2.5) / 4.0 - 1e-1",
                "y1 <= y2 && !(y1 == 0.5) || y2 >= 2.0 ? y1 : y1 != y2 ? y2 : -1.0",
                "math.least(y1, y2, 0.5) + math.greatest(y1, y2) * math.sign(y1)",
                "math.round(y1) + math.floor(y2) * math.ceil(y1) - math.trunc(y2) + double(int(y1))",
                "math.sqrt(math.abs(y1)) < y2 == true ? 2.0 : 3.0"
            })
    void valuesAreThoseOfCelsOwnInterpreterAndWithinTheDerivedBounds(String text) throws Exception {
        CelRuntime.Program reference = CelRuntimeFactory.plannerRuntimeBuilder()
                .addLibraries(CelExtensions.math())
                .build()
                .createProgram(CelCompilerFactory.standardCelCompilerBuilder()
                        .addLibraries(CelExtensions.math())
                        .addVar("y1", SimpleType.DOUBLE)
                        .addVar("y2", SimpleType.DOUBLE)
                        .build()
                        .compile(text)
                        .getAst());
        Node ours = Translator.translate(text, 2, false, new Bounds(-2.5, 2.5));

        assertThat(ours.bounds().finite()).isTrue();
        for (int step = 0; step < 21 * 21; step++) {
            double y1 = step % 21 / 4.0 - 2.5;
            double y2 = Math.floorDiv(step, 21) / 4.0 - 2.5;
            assertThat(ours.at(new double[] {y1, 0, y2, 0}))
                    .isCloseTo((Double) reference.eval(Map.of("y1", y1, "y2", y2)), within(1e-12))
                    .isBetween(ours.bounds().lower(), ours.bounds().upper());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            y1 + * y2; column 6
            y1 + y3; column 6: 'y3' needs a degree of at least 3
            y1 - a1; column 6: 'a1' needs the statistic's 'column'
            2 * wage; column 5: there is no 'wage'
            abs(y1); math.abs
            y1 + (y2 > 0); column 4: '+' needs a number
            y1 ? 1 : 0; needs a condition
            y1 == 'cat'; column 7: use a number
            [1, 2].all(x, x > y1); cannot be used
            math.pow(y1); takes two numbers
            " "; line 1
            """)
    void faultsAreRefusedWithTheirPlace(String text, String message) {
        assertThatThrownBy(() -> new ExpressionKernel(text, 2, false, Bounds.NONE))
                .isInstanceOf(InvalidDesignException.class)
                .hasMessageContaining(message);
    }

    @Test
    void costIsLimited() {
        for (String text : List.of(
                "y1" + " + y2".repeat(300),
                "math.least(y1" + ",y2".repeat(150) + ")",
                "(".repeat(400) + "y1" + ")".repeat(400))) {
            assertThatThrownBy(() -> new ExpressionKernel(text, 2, false, Bounds.NONE))
                    .isInstanceOf(InvalidDesignException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"2; math.abs(y1 - y2)", "3; 4.5 * math.pow(y1 - (y1 + y2 + y3) / 3, 3)"})
    void randomSetsAreOffByWhatTheirNoiseSays(int degree, String text) {
        Node expression = Translator.translate(text, degree, false, Bounds.NONE);
        Kernel builtIn = degree == 2 ? new DistanceKernel(Bounds.NONE) : new ThirdMomentKernel(Bounds.NONE);
        Random random = new Random(1);
        double squares = 0;
        for (int size = 200; size < 400; size++) {
            Units items = new Units(
                    Outcomes.of(random.doubles(size).sorted().toArray()),
                    Covariates.NONE,
                    Weights.of(random.doubles(size, 1, 5).toArray()),
                    10_000);
            Projection found = RandomSets.project(expression, degree, items, 32);
            squares += Math.pow((found.mean() - builtIn.apply(items).mean()) / found.noise(), 2) / 200;
        }

        // Student's t with 31 degrees of freedom has the variance 1.07, and 200 draws show it to within 0.11.
        assertThat(squares).isBetween(0.75, 1.4);
    }

    @Test
    void aCustomGiniAgreesWithTheBuiltInOneWithinItsStatedError() {
        TraitPool pool = TraitPool.of(LabelScale.NUMBER, 6000);
        Scenario builtIn = pool.scenario("{'type': 'gini_mean_difference'}", Scenario.UNIFORM);
        Scenario custom =
                pool.scenario("{'type': 'custom', 'degree': 2, 'expression': 'math.abs(y1 - y2)'}", Scenario.UNIFORM);
        Estimate sampled = custom.run(1, 400).estimate();
        Estimate census = custom.census().estimate();

        assertThat(sampled.value())
                .isCloseTo(builtIn.run(1, 400).estimate().value(), within(0.1 * sampled.standardError()));
        assertThat(census.value()).isCloseTo(builtIn.truth(), within(3 * census.standardError()));
        assertThat(census.standardError()).isBetween(1e-6, 0.002 * builtIn.truth());
        assertThat(Scenario.codes(census.warnings())).containsExactly("approximate_kernel");
    }
}
