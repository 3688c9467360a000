package dev.querent.stats.learner;

import dev.querent.stats.learner.Variable.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ridge regression with a free intercept on the terms of the first few inputs. Each fold's cross-products are formed once,
 * so a further penalty costs only a factorisation.
 */
final class Ridge {
    /** Where there would be more terms, the later features enter by their value alone, or by their commonest word. */
    private static final int MAX_TERMS = 400;

    /** What is added to the diagonal: for a trend or a local term, of a signal or of a feature. */
    record Penalty(double signalTrend, double signalLocal, double featureTrend, double featureLocal) {
        /** Leaves a term out. */
        static final double NEVER = 1e12;
    }

    private final CrossFit regression;
    private final List<Piece[][]> pieces = new ArrayList<>();
    private final int[] firstTerm;
    private final int terms;
    private final double[][] grams;
    private final double[][] moments;

    /** The target may differ by fold: {@code targets[fold]} is what that fold's model learns. */
    Ridge(CrossFit regression, int inputs, double[][] targets) {
        this.regression = regression;
        firstTerm = new int[inputs + 1];
        firstTerm[0] = 1;
        for (int j = 0; j < inputs; j++) {
            Variable variable = regression.block.columns().get(j).variable;
            boolean whole = j < regression.signals() || firstTerm[j] + inputs - j < MAX_TERMS;
            int kept = whole ? variable.terms() : Math.min(variable.terms(), variable.hasTrend() ? 1 : 2);
            firstTerm[j + 1] = firstTerm[j] + kept;
            pieces.add(IntStream.range(0, variable.bins())
                    .mapToObj(bin -> variable.pieces(bin).stream()
                            .filter(piece -> piece.term() < kept)
                            .toArray(Piece[]::new))
                    .toArray(Piece[][]::new));
        }
        terms = firstTerm[inputs];
        grams = new double[regression.foldCount][terms * terms];
        moments = new double[regression.foldCount][terms];
        accumulate(targets);
    }

    List<Model> fit(Penalty penalty) {
        List<Model> models = new ArrayList<>();
        for (int fold = 0; fold < regression.foldCount; fold++) {
            double[] right = moments[fold];
            models.add(tabulate(Cholesky.of(system(fold, penalty))
                    .map(solver -> solver.solve(right))
                    .orElse(new double[terms])));
        }
        return models;
    }

    private void accumulate(double[][] targets) {
        int[] index = new int[3 * pieces.size() + 1];
        double[] value = new double[index.length];
        value[0] = 1;
        for (int row = 0; row < regression.size(); row++) {
            int count = 1;
            for (int j = 0; j < pieces.size(); j++) {
                BinnedColumn cells = regression.block.columns().get(j);
                for (Piece piece : pieces.get(j)[cells.bins[row]]) {
                    index[count] = firstTerm[j] + piece.term();
                    value[count] = piece.constant() + piece.slope() * cells.values[row];
                    count += Math.abs(value[count]) > 1e-6 ? 1 : 0;
                }
            }
            double[] gram = grams[regression.folds[row]];
            for (int a = 0; a < count; a++) {
                int offset = index[a] * terms;
                double weighted = regression.weights[row] * value[a];
                for (int b = a; b < count; b++) {
                    gram[offset + index[b]] += weighted * value[b];
                }
            }
            for (int fold = 0; fold < regression.foldCount; fold++) {
                for (int a = 0; fold != regression.folds[row] && a < count; a++) {
                    moments[fold][index[a]] += regression.weights[row] * value[a] * targets[fold][row];
                }
            }
        }
    }

    /** Its upper triangle. */
    private double[][] system(int fold, Penalty penalty) {
        double[][] system = new double[terms][terms];
        for (int other = 0; other < regression.foldCount; other++) {
            for (int a = 0; other != fold && a < terms; a++) {
                for (int b = a; b < terms; b++) {
                    system[a][b] += grams[other][a * terms + b];
                }
            }
        }
        system[0][0] += 1e-9;
        for (int j = 0; j < pieces.size(); j++) {
            boolean signal = j < regression.signals();
            for (int term = firstTerm[j]; term < firstTerm[j + 1]; term++) {
                boolean trend = term == firstTerm[j]
                        && regression.block.columns().get(j).variable.hasTrend();
                system[term][term] += signal
                        ? (trend ? penalty.signalTrend() : penalty.signalLocal())
                        : (trend ? penalty.featureTrend() : penalty.featureLocal());
            }
        }
        return system;
    }

    /** Turns coefficients into a constant and a slope for each bin, so that a prediction is one look-up an input. */
    private Model tabulate(double[] coefficients) {
        double[][] constants = new double[pieces.size()][];
        double[][] slopes = new double[pieces.size()][];
        for (int j = 0; j < pieces.size(); j++) {
            constants[j] = new double[pieces.get(j).length];
            slopes[j] = new double[constants[j].length];
            for (int bin = 0; bin < constants[j].length; bin++) {
                for (Piece piece : pieces.get(j)[bin]) {
                    constants[j][bin] += coefficients[firstTerm[j] + piece.term()] * piece.constant();
                    slopes[j][bin] += coefficients[firstTerm[j] + piece.term()] * piece.slope();
                }
            }
        }
        return new Additive(coefficients[0], constants, slopes);
    }

    private record Additive(double intercept, double[][] constants, double[][] slopes) implements Model {
        @Override
        public void add(Block block, double weight, double[] sums) {
            for (int row = 0; row < sums.length; row++) {
                sums[row] += weight * intercept;
            }
            for (int j = 0; j < constants.length; j++) {
                byte[] bins = block.columns().get(j).bins;
                float[] values = block.columns().get(j).values;
                double[] constant = constants[j];
                double[] slope = slopes[j];
                for (int row = 0; row < sums.length; row++) {
                    sums[row] += weight * (constant[bins[row]] + slope[bins[row]] * values[row]);
                }
            }
        }
    }
}
