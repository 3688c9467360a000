package dev.querent.stats.equation;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a model has coefficients for: each numeric covariate, and an indicator for each level of a factor but its most common.
 * Terms are scaled by their standard deviation over the pool, so their units do not matter.
 */
public final class ModelMatrix {
    /** A numeric covariate, or with a {@code level} of 0 or more its indicator. */
    record Term(String name, int covariate, int level, double mean, double deviation) {
        double raw(Covariates covariates, int item) {
            double value = covariates.column(covariate).get(item);
            return level < 0 ? value : value == level ? 1 : 0;
        }

        /** What its slot takes from the index, for each unit of θ. */
        double centring() {
            return level < 0 ? mean * perUnit() : 0;
        }

        double perUnit() {
            return deviation > 0 ? 1 / deviation : 0;
        }
    }

    final List<Term> terms = new ArrayList<>();

    /** Of the covariates from {@code first} on. */
    public ModelMatrix(Covariates covariates, int first) {
        for (int index = first; index < covariates.count(); index++) {
            Covariate covariate = covariates.list().get(index);
            double[] shares = covariate.shares();
            if (covariate.kind() != Covariate.Kind.FACTOR) {
                terms.add(new Term(covariate.name(), index, -1, covariate.mean(), covariate.deviation()));
            }
            int reference = 0;
            for (int level = 0; level < shares.length; level++) {
                reference = shares[level] > shares[reference] ? level : reference;
            }
            for (int level = 0; level < shares.length; level++) {
                if (level != reference) {
                    String name = covariate.name() + "=" + covariate.levels().get(level);
                    terms.add(new Term(
                            name, index, level, shares[level], Math.sqrt(shares[level] * (1 - shares[level]))));
                }
            }
        }
    }

    /** For two columns of some items: the product of each term of the first with each of the second, which the pool's name. */
    public static Stream<Covariate> products(Covariates pool, Covariates pair) {
        List<Term> all = new ModelMatrix(pool, 0).terms;
        return all.stream()
                .filter(second -> second.covariate() == 1)
                .flatMap(second -> all.stream()
                        .filter(first -> first.covariate() == 0)
                        .map(first -> Covariate.measured(
                                first.name() + ":" + second.name(),
                                IntStream.range(0, pair.column(0).values().length)
                                        .mapToDouble(item -> first.raw(pair, item) * second.raw(pair, item))
                                        .toArray())));
    }

    List<String> names() {
        return terms.stream().map(Term::name).toList();
    }

    /** The terms as the columns from {@code offset} on. Numbers are centred, and indicators only scaled. */
    List<SparseRows.Slot> slots(Covariates covariates, int offset) {
        return slots(covariates, offset, 1);
    }

    /** For a model with no intercept. */
    List<SparseRows.Slot> uncentredSlots(Covariates covariates, int offset) {
        return slots(covariates, offset, 0);
    }

    private List<SparseRows.Slot> slots(Covariates covariates, int offset, int centring) {
        List<SparseRows.Slot> slots = new ArrayList<>();
        for (int j = 0; j < terms.size(); j++) {
            Term term = terms.get(j);
            Column values = covariates.column(term.covariate());
            if (term.level() < 0) {
                slots.add(SparseRows.Slot.at(
                        offset + j, row -> (values.get(row) - centring * term.mean()) * term.perUnit()));
            } else if (j == 0 || terms.get(j - 1).covariate() != term.covariate()) {
                // One place more, for a history's value that the pool lacks.
                int[] columns =
                        new int[covariates.list().get(term.covariate()).levels().size() + 1];
                double[] scales = new double[columns.length];
                for (int k = j; k < terms.size() && terms.get(k).covariate() == term.covariate(); k++) {
                    columns[terms.get(k).level() + 1] = offset + k;
                    scales[terms.get(k).level() + 1] = terms.get(k).perUnit();
                }
                slots.add(new SparseRows.Slot(
                        row -> columns[(int) values.get(row) + 1], row -> scales[(int) values.get(row) + 1]));
            }
        }
        return slots;
    }

    /** The standardised terms, as {@code [term][item]}. */
    float[][] standardised(Units units) {
        float[][] columns = new float[terms.size()][units.size()];
        for (int j = 0; j < columns.length; j++) {
            Term term = terms.get(j);
            for (int item = 0; item < units.size(); item++) {
                columns[j][item] = (float) ((term.raw(units.covariates(), item) - term.mean()) * term.perUnit());
            }
        }
        return columns;
    }

    /** Σ coefficient·(term − its mean over the pool) for each item, with coefficients in the columns' own units. */
    public double[] scores(Covariates covariates, int size, double[] coefficients) {
        double[] scores = new double[size];
        for (int j = 0; j < coefficients.length; j++) {
            Term term = terms.get(j);
            double coefficient = coefficients[j];
            Arrays.setAll(scores, item -> scores[item] + coefficient * (term.raw(covariates, item) - term.mean()));
        }
        return scores;
    }
}
