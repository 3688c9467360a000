package dev.querent.stats.report;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.interval.Normal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Makes the intervals of several values hold together, and ranks the values (Mogstad, Romano, Shaikh and Wilhelm 2024).
 * The largest of their errors, in standard errors, is simulated from their correlations. It is as large as that of some
 * number k of independent values, so each keeps its own interval, with its skew and degrees of freedom, at Šidák's level
 * for k. Where there is no covariance, or the intervals promise more than a normal limit, Bonferroni's level serves.
 */
final class Simultaneous {
    private static final int DRAWS = 4000;

    private final List<Result> members;
    private final double alpha;
    private final double @Nullable [][] covariance;
    /** Each draw's errors, as {@code [draw][member]}. */
    private final double[][] errors;

    private final DoubleUnaryOperator ofSingles;

    /** A member with no interval has no part in the {@code covariance}. */
    Simultaneous(List<Result> members, double @Nullable [][] covariance, double alpha) {
        this.members = members;
        this.alpha = alpha;
        this.covariance = covariance;
        errors = covariance == null ? new double[0][] : simulate(covariance);
        ofSingles = levelOfEach(IntStream.range(0, members.size())
                .filter(this::tested)
                .mapToObj(j -> new int[] {j, -1})
                .toList());
    }

    List<Result> widened() {
        return members.stream().map(member -> member.widened(ofSingles)).toList();
    }

    double alphaOfEach() {
        return ofSingles.applyAsDouble(alpha);
    }

    /** The places that each of the first so many members can have, where 1 is the highest value. */
    List<Estimate.Rank> ranks(int count, BiFunction<Integer, Integer, Result> difference) {
        List<int[]> pairs = IntStream.range(0, count)
                .boxed()
                .flatMap(a -> IntStream.range(0, a).mapToObj(b -> new int[] {a, b}))
                .filter(pair -> tested(pair[0]) && tested(pair[1]))
                .toList();
        double each = levelOfEach(pairs).applyAsDouble(alpha);
        int[] above = new int[count];
        int[] below = new int[count];
        for (int[] pair : pairs) {
            Bounds lead = difference.apply(pair[0], pair[1]).at(each);
            if (!lead.contains(0)) {
                below[pair[lead.lower() > 0 ? 0 : 1]]++;
                above[pair[lead.lower() > 0 ? 1 : 0]]++;
            }
        }
        return IntStream.range(0, count)
                .mapToObj(j -> new Estimate.Rank(1 + above[j], count - below[j]))
                .toList();
    }

    /** Whether a member's interval can miss. One with no value has the whole range, or none. */
    private boolean tested(int member) {
        return members.get(member).confidence() != null && members.get(member).value() != null;
    }

    /** From the α of all these differences together to that of each; −1 stands for 0. */
    private DoubleUnaryOperator levelOfEach(List<int[]> pairs) {
        if (covariance == null || pairs.size() < 2) {
            return all -> all / Math.max(1, pairs.size());
        }
        double[] largest = new double[DRAWS];
        for (int[] pair : pairs) {
            int a = pair[0];
            int b = pair[1];
            double deviation = Math.sqrt(covariance[a][a] + (b < 0 ? 0 : covariance[b][b] - 2 * covariance[a][b]));
            for (int draw = 0; draw < DRAWS && deviation > 0; draw++) {
                largest[draw] =
                        Math.max(largest[draw], Math.abs(errors[draw][a] - (b < 0 ? 0 : errors[draw][b])) / deviation);
            }
        }
        Arrays.sort(largest);
        double tail = Normal.twoTails(largest[Math.min(DRAWS - 1, (int) ((1 - alpha) * DRAWS))]);
        // A value whose interval stands on unseen items alone is one more.
        long unseen =
                pairs.stream().filter(pair -> covariance[pair[0]][pair[0]] == 0).count();
        double independent = new Bounds(1, pairs.size()).clip(Math.log1p(-alpha) / Math.log1p(-tail) + unseen);
        return all -> -Math.expm1(Math.log1p(-all) / independent);
    }

    /** Through the correlations' Cholesky factor, which a small ridge keeps in being where values add up to a constant. */
    private static double[][] simulate(double[][] covariance) {
        int size = covariance.length;
        double[] deviations = IntStream.range(0, size)
                .mapToDouble(j -> Math.sqrt(covariance[j][j]))
                .toArray();
        DMatrixRMaj factor = new DMatrixRMaj(size, size);
        for (int cell = 0; cell < size * size; cell++) {
            int a = cell / size;
            int b = cell % size;
            factor.set(
                    a,
                    b,
                    a == b
                            ? 1 + 1e-6
                            : deviations[a] * deviations[b] > 0 ? covariance[a][b] / deviations[a] / deviations[b] : 0);
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
        double[][] lower = new SimpleMatrix(
                        cholesky.decompose(factor) ? cholesky.getT(null) : CommonOps_DDRM.identity(size))
                .toArray2();
        ZigguratSampler.NormalizedGaussian normal =
                ZigguratSampler.NormalizedGaussian.of(RandomSource.SPLIT_MIX_64.create((long) size));
        double[][] errors = new double[DRAWS][size];
        for (double[] draw : errors) {
            double[] independent = normal.samples(size).toArray();
            Arrays.setAll(draw, j -> deviations[j] * Column.dot(lower[j], independent));
        }
        return errors;
    }
}
