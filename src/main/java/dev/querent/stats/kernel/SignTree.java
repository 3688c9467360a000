package dev.querent.stats.kernel;

/** Masses at ranks, in a Fenwick tree, for the mass below a rank less the mass above it. */
final class SignTree {
    private final double[] tree;
    private final double[] masses;
    private double total;

    SignTree(int ranks) {
        tree = new double[ranks + 1];
        masses = new double[ranks];
    }

    void add(int rank, double mass) {
        total += mass;
        masses[rank] += mass;
        for (int node = rank + 1; node < tree.length; node += node & -node) {
            tree[node] += mass;
        }
    }

    double signs(int rank) {
        double below = 0;
        for (int node = rank; node > 0; node &= node - 1) {
            below += tree[node];
        }
        return 2 * below + masses[rank] - total;
    }
}
