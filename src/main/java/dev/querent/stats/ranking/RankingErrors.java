package dev.querent.stats.ranking;

import static java.util.Objects.requireNonNullElse;

import dev.querent.stats.data.Frame;
import dev.querent.stats.learner.Signal;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures how much each labelled row moves a ranking's standardised coefficients, for a policy to learn from. */
public final class RankingErrors {
    /** A pilot is small, so it is often separable or short of a rare value. This keeps its fit finite. */
    private static final double PILOT_RIDGE = 0.05;

    private final StatisticSpec spec;
    private final List<String> names;
    private final float[][] pool;
    private final float[][] history;

    public RankingErrors(StatisticSpec spec, Frame poolFrame, @Nullable Frame historyFrame, int[] historyRows) {
        this.spec = spec;
        Terms terms = new Terms(spec, poolFrame);
        names = terms.names();
        pool = terms.read(poolFrame);
        history = Terms.select(historyFrame == null ? pool : terms.read(historyFrame), historyRows);
    }

    /** Fits the history's rows followed by some of the pool's; empty if they give no fit. */
    public Optional<Pilot> pilot(int[] poolRows, double[] labels, double[] weights, double @Nullable [] predictions) {
        float[][] chosen = Terms.select(pool, poolRows);
        float[][] columns = new float[pool.length][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = Arrays.copyOf(history[j], labels.length);
            System.arraycopy(chosen[j], 0, columns[j], history[j].length, poolRows.length);
        }
        Solver solver = new Solver(
                PairLoss.of(spec), Math.max(requireNonNullElse(spec.ridge(), 0.0), PILOT_RIDGE / labels.length));
        try {
            return Optional.of(
                    new Pilot(new SampleFit(solver, new Pairs(columns, weights), labels, predictions, names)));
        } catch (NoFitException tooEarly) {
            return Optional.empty();
        }
    }

    /** A fit to the labels so far, with its Jacobian J. */
    public final class Pilot {
        private final SampleFit fit;

        private Pilot(SampleFit fit) {
            this.fit = fit;
        }

        /** ‖J⁻¹eᵢ‖ for the calibrated estimator's residuals. */
        public double[] calibrated() {
            return lengths(fit.residuals());
        }

        /** ‖J⁻¹eᵢ‖ for AIPW's. */
        public double[] atFaceValue() {
            return lengths(fit.faceValueResiduals());
        }

        /** ‖J⁻¹X‖: how far a surprise in a row's label would move the coefficients. */
        public Signal reach() {
            return new Signal(reach(pool), reach(history));
        }

        /** θ·X. */
        public Signal index() {
            return new Signal(Pairs.index(pool, fit.labelsOnly.theta()), Pairs.index(history, fit.labelsOnly.theta()));
        }

        private double[] lengths(double[][] residuals) {
            double[][] effects = Matrices.times(fit.labelsOnly.inverse(), residuals);
            return lengths(effects[0].length, Arrays.stream(effects));
        }

        private double[] reach(float[][] columns) {
            return lengths(
                    columns[0].length, Arrays.stream(fit.labelsOnly.inverse()).map(row -> Pairs.index(columns, row)));
        }

        private static double[] lengths(int size, Stream<double[]> coordinates) {
            double[] squares = new double[size];
            coordinates.forEachOrdered(values -> Arrays.setAll(squares, i -> squares[i] + values[i] * values[i]));
            Arrays.setAll(squares, i -> Math.sqrt(squares[i]));
            return squares;
        }
    }
}
