package dev.querent.stats.expression;

import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import dev.querent.stats.kernel.Projection;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * An incomplete U-statistic. The items stand in a circle in seeded random order, and each pass joins every item with those
 * at one random distance, or two for triples. Every item is then used equally often, which cancels the first-order error;
 * and the passes are independent, so their spread measures the rest.
 */
final class RandomSets {
    private RandomSets() {}

    static Projection project(Node expression, int degree, Units units, int passes) {
        int size = units.size();
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create((long) size);
        int[] order = ArraySampler.shuffle(random, IntStream.range(0, size).toArray());
        Units circle = units.select(order);
        SymmetricFunction h = new SymmetricFunction(
                expression, circle.labels().values(), circle.column().values());
        Weights w = circle.weights();
        double[] sums = new double[size];
        double[] masses = new double[size];
        double[] passSums = new double[passes];
        double[] passMasses = new double[passes];
        for (int pass = 0; pass < passes; pass++) {
            int near = random.nextInt(1, size);
            int other = random.nextInt(1, size - 1);
            int far = other < near ? other : other + 1;
            for (int i = 0; i < size; i++) {
                int j = (i + near) % size;
                int k = (i + far) % size;
                double mass = w.get(i) * w.get(j) * (degree == 2 ? 1 : w.get(k));
                double value = degree == 2 ? h.of(i, j) : h.of(i, j, k);
                for (int place = 0; place < degree; place++) {
                    int member = place == 0 ? i : place == 1 ? j : k;
                    double partners = (place == 0 ? 1 : w.get(i))
                            * (place == 1 ? 1 : w.get(j))
                            * (place == 2 || degree == 2 ? 1 : w.get(k));
                    sums[member] += partners * value;
                    masses[member] += partners;
                }
                passSums[pass] += mass * value;
                passMasses[pass] += mass;
            }
        }
        double[] projections = new double[size];
        for (int i = 0; i < size; i++) {
            projections[order[i]] = sums[i] / masses[i];
        }
        double mass = Arrays.stream(passMasses).sum();
        double mean = Arrays.stream(passSums).sum() / mass;
        double squares = IntStream.range(0, passes)
                .mapToDouble(pass -> Math.pow((passSums[pass] - mean * passMasses[pass]) / mass, 2))
                .sum();
        return new Projection(projections, mean, Math.sqrt(squares * passes / (passes - 1)));
    }
}
