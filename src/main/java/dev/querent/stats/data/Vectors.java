package dev.querent.stats.data;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** Named arrays: the form in which this package hands over whatever must be stored. */
public record Vectors(Map<String, double[]> byName) {
    public static final Vectors NONE = new Vectors(Map.of());

    public double[] get(String name) {
        return requireNonNull(byName.get(name), name);
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }
}
