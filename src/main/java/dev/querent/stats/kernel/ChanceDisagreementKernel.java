package dev.querent.stats.kernel;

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
    public double[] project(Items items) {
        Weights w = items.weights();
        double[] labelled = new double[classes];
        double[] answered = new double[classes];
        for (int i = 0; i < items.size(); i++) {
            items.y().spread(i, w.get(i), labelled);
            answered[(int) items.a().get(i)] += w.get(i);
        }
        double[] sums = new double[items.size()];
        for (int i = 0; i < sums.length; i++) {
            int answer = (int) items.a().get(i);
            double agreeing = (items.y().expect(i, answered) + labelled[answer]) / 2;
            sums[i] = w.total() - agreeing - w.get(i) * (1 - items.y().chance(i, answer, classes));
        }
        return w.perPartner(sums);
    }
}
