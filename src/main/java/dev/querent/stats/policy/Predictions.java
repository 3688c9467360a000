package dev.querent.stats.policy;

import dev.querent.stats.kernel.Outcomes;
import dev.querent.stats.learner.Signal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A prediction for every item of the pool and every history row that trains. */
record Predictions(Outcomes pool, Outcomes history) {
    static Predictions of(Signal values) {
        return new Predictions(Outcomes.of(values.pool()), Outcomes.of(values.history()));
    }

    static Predictions ofChances(List<Signal> chances) {
        return new Predictions(
                Outcomes.ofChances(chances.stream().map(Signal::pool).toArray(double[][]::new)),
                Outcomes.ofChances(chances.stream().map(Signal::history).toArray(double[][]::new)));
    }

    Signal values() {
        return new Signal(pool.values(), history.values());
    }

    Signal chance(int label, int classes) {
        return new Signal(chances(pool, label, classes), chances(history, label, classes));
    }

    /** The arrays under the names that {@link Outcomes#ofRefit} reads. */
    Map<String, double[]> byName() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        for (int label = 0; label < pool.chances().length; label++) {
            arrays.put("prediction." + label, pool.chances()[label]);
        }
        return arrays.isEmpty() ? Map.of("prediction", pool.values()) : arrays;
    }

    private static double[] chances(Outcomes outcomes, int label, int classes) {
        if (outcomes.chances().length > 0) {
            return outcomes.chances()[label];
        }
        double[] chances = new double[outcomes.values().length];
        Arrays.setAll(chances, item -> outcomes.chance(item, label, classes));
        return chances;
    }
}
