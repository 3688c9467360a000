package dev.querent.stats.ranking;

/** Solves mean A′(θ·(X₁ − X₂))·(X₁ − X₂) + ridge·θ = b over some pairs, by Newton's method with step halving. */
record Solver(PairLoss loss, double ridge) {
    private static final int MAX_STEPS = 60;
    private static final int MAX_HALVINGS = 8;
    private static final double TOLERANCE = 1e-4;

    /** With columns of unit variance, a logistic coefficient this large leaves next to no pair in doubt. */
    private static final double RUNAWAY = 300;

    /** The root, with the inverse of the Jacobian there. */
    record Solution(double[] theta, double[][] inverse) {}

    Solution solve(Pairs pairs, double[] target, double[] start) {
        double[] theta = start;
        double[] gradient = gradient(pairs, target, theta);
        for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
            double[][] jacobian = pairs.curvature(loss, pairs.index(theta));
            for (int j = 0; j < theta.length; j++) {
                jacobian[j][j] += ridge;
            }
            double[][] inverse = Matrices.inverse(jacobian);
            if (inverse == null || (loss.saturates() && pairs.spread(theta) > RUNAWAY)) {
                throw separable();
            }
            double[] step = Matrices.times(inverse, gradient);
            double[] next = Matrices.plus(theta, -1, step);
            if (!loss.saturates() || Matrices.norm(step) <= TOLERANCE * (1 + Matrices.norm(theta))) {
                return new Solution(next, inverse);
            }
            gradient = gradient(pairs, target, next);
            for (int halving = 1;
                    halving <= MAX_HALVINGS && Matrices.norm(Matrices.times(inverse, gradient)) > Matrices.norm(step);
                    halving++) {
                next = Matrices.plus(theta, -Math.pow(0.5, halving), step);
                gradient = gradient(pairs, target, next);
            }
            theta = next;
        }
        throw new NoFitException(
                "not_converged",
                "The fit did not converge in " + MAX_STEPS + " steps. Collect more labels, or set a ridge penalty.");
    }

    static NoFitException separable() {
        return new NoFitException(
                "separable",
                "The columns order the labels without error, or so nearly that the estimated risk has no minimum and"
                        + " the coefficients grow without limit. Set a ridge penalty, or collect more labels.");
    }

    private double[] gradient(Pairs pairs, double[] target, double[] theta) {
        double[] mean = pairs.mean(Pairs.link(loss, pairs.index(theta)));
        return Matrices.plus(Matrices.plus(mean, -1, target), ridge, theta);
    }
}
