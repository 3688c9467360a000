package dev.querent.stats.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.Designs;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.expression.ExpressionKernel;
import dev.querent.stats.kernel.GroupPairKernel.Comparison;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** Every kernel's fast projections against the definition, with ties and unequal weights. */
class KernelPropertiesTest {
    private static final int POOL = 50;

    record Item(double y, double a, double b, double weight) {}

    @Provide
    Arbitrary<List<Item>> samples() {
        Arbitrary<Double> tied = Arbitraries.integers().between(-3, 3).map(k -> k / 2.0);
        Arbitrary<Double> spread = Arbitraries.integers().between(-4000, 4000).map(k -> k / 64.0);
        Arbitrary<Double> values = Arbitraries.frequencyOf(Tuple.of(2, tied), Tuple.of(1, spread));
        return items(values, values);
    }

    @Provide
    Arbitrary<List<Item>> probabilities() {
        return items(Arbitraries.of(0.0, 1.0, 0.25, 0.9), Arbitraries.of(0.0, 1.0, 2.0));
    }

    @Provide
    Arbitrary<List<Item>> grouped() {
        return items(Arbitraries.of(0.0, 1.0, 2.0, 7.5), Arbitraries.of(-1.0, 0.0, 1.0));
    }

    @Provide
    Arbitrary<List<Item>> classes() {
        return items(Arbitraries.of(0.0, 1.0, 2.0), Arbitraries.of(0.0, 1.0, 2.0));
    }

    @Property(seed = "1", tries = 200)
    void moments(@ForAll("samples") List<Item> items) {
        matches(new MeanKernel(Bounds.NONE), items, s -> s[0].y);
        matches(CovarianceKernel.variance(Bounds.NONE), items, s -> Math.pow(s[0].y - s[1].y, 2) / 2);
        matches(
                new CovarianceKernel(Operand.LABEL, Operand.COLUMN, Bounds.NONE),
                items,
                s -> (s[0].y - s[1].y) * (s[0].a - s[1].a) / 2);
        matches(
                new ThirdMomentKernel(Bounds.NONE),
                items,
                s -> 4.5 * Math.pow(s[0].y - (s[0].y + s[1].y + s[2].y) / 3, 3));
        matches(new DistanceKernel(Bounds.NONE), items, s -> Math.abs(s[0].y - s[1].y));
    }

    @Property(seed = "2", tries = 200)
    void ranks(@ForAll("samples") List<Item> items) {
        matches(new ConcordanceKernel(), items, s -> Math.signum((s[0].y - s[1].y) * (s[0].a - s[1].a)));
        matches(new UntiedKernel(Operand.LABEL), items, s -> s[0].y != s[1].y ? 1 : 0);
        for (double tie : new double[] {0, 0.5}) {
            matches(new WalshKernel(tie), items, s -> {
                double sum = s[0].y - s[0].a + s[1].y - s[1].a;
                return sum > 0 ? 1 : sum == 0 ? tie : 0;
            });
        }
        matches(
                new RankCovarianceKernel(Operand.LABEL, Operand.COLUMN),
                items,
                s -> Math.signum(s[0].y - s[1].y)
                        * ((POOL - 2) * Math.signum(s[0].a - s[2].a) + Math.signum(s[0].a - s[1].a))
                        * 3
                        / (POOL + 1));
        matches(
                new RankCovarianceKernel(Operand.LABEL, Operand.LABEL),
                items,
                s -> Math.signum(s[0].y - s[1].y)
                        * ((POOL - 2) * Math.signum(s[0].y - s[2].y) + Math.signum(s[0].y - s[1].y))
                        * 3
                        / (POOL + 1));
    }

    @Property(seed = "3", tries = 200)
    void binaryLabelsAndProbabilities(@ForAll("probabilities") List<Item> items) {
        matches(new MixedPairKernel(), items, s -> 2 * s[0].y * (1 - s[1].y));
        matches(
                new SeparationKernel(Bounds.NONE),
                items,
                s -> (s[0].y - s[1].y) * (Math.signum(s[0].a - s[1].a) - Math.signum(s[0].b - s[1].b)));
    }

    @Property(seed = "4", tries = 200)
    void twoGroups(@ForAll("grouped") List<Item> items) {
        matches(GroupPairKernel.count(1, -1), items, s -> s[0].a * s[1].a == -1 ? 1 : 0);
        matches(GroupPairKernel.count(1, 1), items, s -> s[0].a + s[1].a == 2 ? 1 : 0);
        matches(
                new GroupPairKernel(Comparison.SIGN, 1, -1, Bounds.NONE),
                items,
                s -> s[0].a * s[1].a == -1 ? s[0].a * Math.signum(s[0].y - s[1].y) : 0);
        matches(
                new GroupPairKernel(Comparison.DISTANCE, 1, -1, Bounds.NONE),
                items,
                s -> s[0].a * s[1].a == -1 ? Math.abs(s[0].y - s[1].y) : 0);
        matches(
                new GroupPairKernel(Comparison.DISTANCE, -1, -1, Bounds.NONE),
                items,
                s -> s[0].a + s[1].a == -2 ? Math.abs(s[0].y - s[1].y) : 0);
    }

    @Property(seed = "5", tries = 200)
    void chanceDisagreement(@ForAll("classes") List<Item> items) {
        matches(new ChanceDisagreementKernel(new Disagreement(3, 0)), items, s -> s[0].y != s[1].a ? 1 : 0);
    }

    @Property(seed = "6", tries = 200)
    void expressionsAreSymmetrised(@ForAll("grouped") List<Item> items) {
        matches(new ExpressionKernel("y1 * a1 + 1", 1, true, Bounds.NONE), items, s -> s[0].y * s[0].a + 1);
        matches(
                new ExpressionKernel("y1 > y2 ? a1 + 3 : y2", 2, true, Bounds.NONE),
                items,
                s -> s[0].y > s[1].y ? s[0].a + 3 : s[1].y);
        matches(
                new ExpressionKernel("y1 * y1 * y2 - a3 * y1 + 1", 3, true, Bounds.NONE),
                items,
                s -> s[0].y * s[0].y * s[1].y - s[2].a * s[0].y + 1);
    }

    @Property(seed = "7", tries = 60)
    void argsortIsAStableSort(@ForAll long seed) {
        Random random = new Random(seed);
        double[] specials = {0.0, -0.0, Double.MIN_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, 1e9};
        double[] values = new double[random.nextInt(5000)];
        int kinds = 1 + random.nextInt(4);
        Arrays.setAll(values, i -> switch (random.nextInt(kinds)) {
            case 0 -> 1e9 + random.nextInt(2000) * 1e-6;
            case 1 -> random.nextGaussian();
            case 2 -> random.nextInt(5);
            default -> specials[random.nextInt(specials.length)];
        });

        assertThat(new Column(values).sortOrder().order())
                .isEqualTo(IntStream.range(0, values.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> values[i] + 0.0))
                        .mapToInt(i -> i)
                        .toArray());
    }

    private static Arbitrary<List<Item>> items(Arbitrary<Double> labels, Arbitrary<Double> columns) {
        Arbitrary<Double> weights = Arbitraries.integers().between(4, 400).map(k -> k / 4.0);
        return Combinators.combine(labels, columns, columns, weights)
                .as(Item::new)
                .list()
                .ofMinSize(3)
                .ofMaxSize(18);
    }

    /** {@code h} need not be symmetric, as every order of every set is visited. */
    private static void matches(Kernel kernel, List<Item> items, ToDoubleFunction<Item[]> h) {
        int size = items.size();
        double[] sums = new double[size];
        double[] masses = new double[size];
        for (int code = 0; code < Math.pow(size, kernel.degree()); code++) {
            int[] set = Arrays.copyOf(new int[] {code % size, code / size % size, code / size / size}, kernel.degree());
            if (set.length > 1 && (set[0] == set[1] || (set.length > 2 && (set[0] == set[2] || set[1] == set[2])))) {
                continue;
            }
            Item[] members = new Item[set.length];
            double mass = 1;
            for (int k = 0; k < set.length; k++) {
                members[k] = items.get(set[k]);
                mass *= members[k].weight;
            }
            for (int i : set) {
                sums[i] += mass * h.applyAsDouble(members);
                masses[i] += mass;
            }
        }
        double[] expected =
                IntStream.range(0, size).mapToDouble(i -> sums[i] / masses[i]).toArray();
        double tolerance = 1e-10 * Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);

        Projection found = kernel.apply(new Units(
                Outcomes.of(column(items, Item::y)),
                Designs.covariates(column(items, Item::a), column(items, Item::b)),
                Weights.of(column(items, Item::weight)),
                POOL));

        assertThat(found.values()).as("%s", kernel).containsExactly(expected, within(tolerance));
        assertThat(Arrays.stream(expected).map(kernel.bounds()::clip).toArray())
                .containsExactly(expected, within(tolerance));
        assertThat(found.mean())
                .isCloseTo(Arrays.stream(sums).sum() / Arrays.stream(masses).sum(), within(tolerance));
    }

    private static double[] column(List<Item> items, ToDoubleFunction<Item> field) {
        return items.stream().mapToDouble(field).toArray();
    }
}
