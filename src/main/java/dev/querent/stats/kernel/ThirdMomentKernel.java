package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;

/**
 * h = 1.5·Σ(yₖ − ȳ)³ over three items, which expands to Σyₖ³/3 − Σyⱼ²yₖ/2 + 2y₁y₂y₃ and so needs only centred power
 * sums.
 */
public record ThirdMomentKernel(Bounds labels) implements Kernel {
    @Override
    public int degree() {
        return 3;
    }

    @Override
    public Bounds bounds() {
        return Bounds.around(0, Math.pow(labels.width(), 3) / 3);
    }

    @Override
    public double[] project(Units units) {
        Weights w = units.weights();
        double[] y = units.labels().values();
        double centre = w.mean(y);
        double[] sums = new double[4];
        double[] squareSums = new double[4];
        for (int i = 0; i < y.length; i++) {
            double term = w.get(i);
            for (int power = 0; power <= 3; power++, term *= y[i] - centre) {
                sums[power] += term;
                squareSums[power] += w.get(i) * term;
            }
        }
        double[] others = new double[4];
        double[] same = new double[4];
        double[] projections = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double c = y[i] - centre;
            double term = w.get(i);
            for (int power = 0; power <= 3; power++, term *= c) {
                others[power] = sums[power] - term;
                same[power] = squareSums[power] - w.get(i) * term;
            }
            double partners = 2 * pairs(others, same, 3, 0) / 3
                    - pairs(others, same, 2, 1)
                    + c * (2 * pairs(others, same, 1, 1) - pairs(others, same, 2, 0))
                    - c * c * pairs(others, same, 1, 0);
            projections[i] = c * c * c / 3 + partners / pairs(others, same, 0, 0);
        }
        return projections;
    }

    /** Σ wⱼwₖ·yⱼ^p·yₖ^q over the ordered pairs of two different other items. */
    private static double pairs(double[] others, double[] same, int p, int q) {
        return others[p] * others[q] - same[p + q];
    }
}
