package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;

/** h = ([y₁ ≠ a₂] + [y₂ ≠ a₁])/2: one item's label differs from the class given to another. */
public record ChanceDisagreementKernel(int classes) implements Kernel {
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
        double[] labelled = new double[classes];
        double[] answered = new double[classes];
        for (int i = 0; i < units.size(); i++) {
            units.labels().spread(i, w.get(i), labelled);
            answered[(int) units.column().get(i)] += w.get(i);
        }
        double[] sums = new double[units.size()];
        for (int i = 0; i < sums.length; i++) {
            int answer = (int) units.column().get(i);
            double agreeing = (units.labels().expect(i, answered) + labelled[answer]) / 2;
            sums[i] = w.total() - agreeing - w.get(i) * (1 - units.labels().probability(i, answer, classes));
        }
        return w.perPartner(sums);
    }
}
