package dev.querent.stats.learner;

public final class Tune {
    public static double d(String name, double fallback) {
        String v = System.getProperty(name);
        return v == null ? fallback : Double.parseDouble(v);
    }
    public static int i(String name, int fallback) {
        return (int) d(name, fallback);
    }
}
