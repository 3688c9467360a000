package dev.querent.stats.data;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;

/** Named arrays: the form in which this package hands over whatever must be stored. */
public record Vectors(Map<String, double[]> byName) {
    public static final Vectors NONE = new Vectors(Map.of());

    public double[] get(String name) {
        return requireNonNull(byName.get(name), name);
    }

    /** Those whose names start with this, by the rest of their names. */
    public Vectors under(String prefix) {
        var found = new LinkedHashMap<String, double[]>();
        byName.forEach((name, values) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), values);
            }
        });
        return new Vectors(found);
    }

    /** With some others, whose names get a prefix. */
    public Vectors and(String prefix, Vectors others) {
        var all = new LinkedHashMap<>(byName);
        others.byName.forEach((name, values) -> all.put(prefix + name, values));
        return new Vectors(all);
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }
}
