package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * h = [d₁ + d₂ > 0], where d is y, or y − a if there is a column.
 *
 * @param tie the value of h where d₁ + d₂ = 0
 */
public record WalshKernel(double tie) implements Kernel {
    private static final int DIGITS = 14;
    private static final double[] POWERS_OF_TEN =
            IntStream.rangeClosed(0, 22).mapToDouble(k -> Math.pow(10, k)).toArray();

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Bounds bounds() {
        return Bounds.SHARE;
    }

    @Override
    public double[] project(Units units) {
        Weights w = units.weights();
        Column d =
                units.column().present() ? differences(units) : units.labels().column();
        double[] levels = d.sortOrder().levels();
        double[] masses = RankSums.massByLevel(d.sortOrder(), w::get);
        double[] byLevel = new double[levels.length];
        double above = 0;
        int partner = levels.length - 1;
        for (int k = 0; k < levels.length; k++) {
            while (partner >= 0 && levels[partner] > -levels[k]) {
                above += masses[partner--];
            }
            byLevel[k] = above + (partner >= 0 && levels[partner] == -levels[k] ? tie * masses[partner] : 0);
        }
        double[] sums = Column.gather(byLevel, d.sortOrder().ranks());
        for (int i = 0; i < sums.length; i++) {
            sums[i] -= w.get(i) * (d.get(i) > 0 ? 1 : d.get(i) == 0 ? tie : 0);
        }
        return w.perPartner(sums);
    }

    private static Column differences(Units units) {
        double[] y = units.labels().values();
        double[] differences = new double[y.length];
        Arrays.setAll(differences, i -> decimalDifference(y[i], units.column().get(i)));
        return new Column(differences);
    }

    /** y − a to 14 digits of the larger, so that 0.3 − 0.1 and 0.4 − 0.2 tie, as they do on paper. */
    private static double decimalDifference(double y, double a) {
        double decimals = DIGITS - 1 - Math.floor(Math.log10(Math.max(Math.abs(y), Math.abs(a))));
        if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
            return y - a;
        }
        double scale = POWERS_OF_TEN[(int) decimals];
        return Math.rint((y - a) * scale) / scale;
    }
}
