package dev.querent.stats.expression;

/** An expression of r items, averaged over their orders. It reuses one buffer, so it serves one thread. */
final class SymmetricFunction {
    private final Node expression;
    private final double[] y;
    private final double[] a;
    private final double[] variables = new double[6];

    /** {@code a} is empty if there is no column. */
    SymmetricFunction(Node expression, double[] y, double[] a) {
        this.expression = expression;
        this.y = y;
        this.a = a;
    }

    double of(int i) {
        load(0, i);
        return expression.at(variables);
    }

    double of(int i, int j) {
        return (ordered(i, j) + ordered(j, i)) / 2;
    }

    double of(int i, int j, int k) {
        load(2, k);
        double sum = of(i, j);
        load(2, j);
        sum += of(i, k);
        load(2, i);
        return (sum + of(j, k)) / 3;
    }

    private double ordered(int i, int j) {
        load(1, j);
        return of(i);
    }

    private void load(int place, int item) {
        variables[2 * place] = y[item];
        variables[2 * place + 1] = a.length == 0 ? 0 : a[item];
    }
}
