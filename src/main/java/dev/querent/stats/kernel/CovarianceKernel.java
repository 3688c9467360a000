package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;

/** h = (x₁ − x₂)(y₁ − y₂)/2, by centred power sums. With one column twice, it is the kernel of the variance. */
public record CovarianceKernel(Operand first, Operand second, Bounds bounds) implements Kernel {
    public static CovarianceKernel variance(Bounds labels) {
        return new CovarianceKernel(Operand.LABEL, Operand.LABEL, new Bounds(0, labels.width() * labels.width() / 2));
    }

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public double[] project(Units units) {
        Weights w = units.weights();
        double[] x = first.of(units).values();
        double[] y = second.of(units).values();
        double xCentre = w.mean(x);
        double yCentre = w.mean(y);
        // The first two sums would be 0 but for the rounding of the centres, which matters far from the origin.
        double xSum = 0;
        double ySum = 0;
        double products = 0;
        for (int i = 0; i < x.length; i++) {
            xSum += w.get(i) * (x[i] - xCentre);
            ySum += w.get(i) * (y[i] - yCentre);
            products += w.get(i) * (x[i] - xCentre) * (y[i] - yCentre);
        }
        double[] sums = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double dx = x[i] - xCentre;
            double dy = y[i] - yCentre;
            sums[i] = (w.total() * dx * dy - dx * ySum - dy * xSum + products) / 2;
        }
        return w.perPartner(sums);
    }
}
