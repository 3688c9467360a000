package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import java.util.Arrays;

/** h = (d(y₁, a₂) + d(y₂, a₁))/2: how far one item's label is from the class given to another. */
public record ChanceDisagreementKernel(Disagreement disagreement) implements Kernel {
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
        int classes = disagreement.classes();
        double[] labelled = new double[classes];
        double[] answered = new double[classes + 1];
        for (int i = 0; i < units.size(); i++) {
            units.labels().spread(i, w.get(i), labelled);
            answered[(int) units.column().get(i)] += w.get(i);
        }
        double[] fromAnswers = Arrays.copyOf(disagreement.from(answered), classes);
        double[] fromLabels = disagreement.from(Arrays.copyOf(labelled, classes + 1));
        double[] sums = new double[units.size()];
        Arrays.setAll(
                sums,
                i -> (units.labels().expect(i, fromAnswers)
                                        + fromLabels[(int) units.column().get(i)])
                                / 2
                        - w.get(i) * disagreement.of(units, i));
        return w.perPartner(sums);
    }
}
