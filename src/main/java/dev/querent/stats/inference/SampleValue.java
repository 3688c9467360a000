package dev.querent.stats.inference;

import dev.querent.stats.design.SampleDesign;
import dev.querent.stats.estimand.Linearisation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of an estimand's values on a sample: a row of the influence matrix.
 *
 * @param index its place among the estimand's values
 */
record SampleValue(LabelledSample sample, int index, Linearisation labels) {
    /** Beside known labels, one drawn label stands for all the rest of the pool, and would decide the value. */
    private static final int LEAST_BESIDE_KNOWN = 10;

    static List<SampleValue> of(LabelledSample sample) {
        List<Linearisation> rows = sample.estimand().linearise(sample.units());
        return IntStream.range(0, rows.size())
                .mapToObj(index -> new SampleValue(sample, index, rows.get(index)))
                .toList();
    }

    int labelsForValue() {
        SampleDesign design = sample.design();
        int least = labels.degree() + (design.census() ? 0 : sample.estimand().parameters());
        return design.census() || design.drawn() == design.size() ? least : Math.max(least, LEAST_BESIDE_KNOWN);
    }

    int labelsForInterval() {
        int parameters = sample.estimand().parameters();
        return Math.max(labelsForValue(), parameters == 0 ? 2 * labels.degree() + 1 : 2 * parameters + 5);
    }

    boolean hasValue() {
        return sample.design().randomLabels() >= labelsForValue() && labels.defined();
    }

    /** Whether there is anything to calibrate it on, and any need to. */
    boolean calibrates() {
        return hasValue()
                && (sample.best() != null || sample.control() != null)
                && !sample.design().census();
    }
}
