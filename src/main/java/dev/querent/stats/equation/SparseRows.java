package dev.querent.stats.equation;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The matrix X of a model. Each row has one entry for each slot, so a factor costs no more than a number. */
record SparseRows(int size, int width, List<Slot> slots) {
    /** Each row's column and value. */
    record Slot(IntUnaryOperator column, IntToDoubleFunction value) {
        static Slot at(int column, IntToDoubleFunction value) {
            return new Slot(row -> column, value);
        }
    }

    private interface RowVisitor {
        void visit(int row, int[] columns, double[] values);
    }

    SparseRows with(Slot slot) {
        return new SparseRows(
                size, width, Stream.concat(slots.stream(), Stream.of(slot)).toList());
    }

    /** Xθ. */
    double[] times(double[] theta) {
        double[] products = new double[size];
        for (Slot slot : slots) {
            for (int row = 0; row < size; row++) {
                products[row] +=
                        theta[slot.column().applyAsInt(row)] * slot.value().applyAsDouble(row);
            }
        }
        return products;
    }

    /** Adds Xᵀv to the sums. */
    void addTransposed(double[] vector, double[] sums) {
        for (Slot slot : slots) {
            for (int row = 0; row < size; row++) {
                sums[slot.column().applyAsInt(row)] +=
                        vector[row] * slot.value().applyAsDouble(row);
            }
        }
    }

    /** Adds Xᵀ·diag(d)·X to the sums. */
    void addCrossProducts(double[] diagonal, double[][] sums) {
        forEach((row, columns, values) -> {
            for (int a = 0; a < columns.length; a++) {
                for (int b = 0; b < columns.length; b++) {
                    sums[columns[a]][columns[b]] += diagonal[row] * values[a] * values[b];
                }
            }
        });
    }

    /** Each row's xᵀMx. */
    double[] quadraticForms(double[][] matrix) {
        double[] forms = new double[size];
        forEach((row, columns, values) -> {
            for (int a = 0; a < columns.length; a++) {
                for (int b = 0; b < columns.length; b++) {
                    forms[row] += matrix[columns[a]][columns[b]] * values[a] * values[b];
                }
            }
        });
        return forms;
    }

    private void forEach(RowVisitor visitor) {
        int[] columns = new int[slots.size()];
        double[] values = new double[slots.size()];
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < columns.length; k++) {
                columns[k] = slots.get(k).column().applyAsInt(row);
                values[k] = slots.get(k).value().applyAsDouble(row);
            }
            visitor.visit(row, columns, values);
        }
    }
}
