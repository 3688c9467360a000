package dev.querent.stats.learner;

import java.util.ArrayList;
import java.util.List;

/**
 * A column as XGBoost sees it: a numeric input's bin, or the indicator of one text value.
 *
 * @param value the bin that is indicated, or {@link #ORDERED}
 */
record TreeColumn(int input, int value) {
    private static final int ORDERED = -1;
    private static final int MAX_INDICATORS = 24;

    static List<TreeColumn> of(Block block, int firstInput) {
        List<TreeColumn> columns = new ArrayList<>();
        for (int input = firstInput; input < block.columns().size(); input++) {
            Variable variable = block.columns().get(input).variable;
            if (variable instanceof NumericVariable) {
                columns.add(new TreeColumn(input, ORDERED));
            } else {
                for (int bin = 1; bin < Math.min(variable.bins(), MAX_INDICATORS + 1); bin++) {
                    columns.add(new TreeColumn(input, bin));
                }
            }
        }
        return columns;
    }

    float cell(Block block, int row) {
        byte bin = block.columns().get(input).bins[row];
        return value == ORDERED ? bin : bin == value ? 1 : 0;
    }

    /** Splits a bit set of rows into those whose cell is below the threshold and the rest. */
    void split(Block block, float threshold, long[] rows, long[] left, long[] right) {
        BinnedColumn cells = block.columns().get(input);
        int cut = (int) Math.max(0, Math.ceil(threshold));
        // The rows on the right are those in a range of bins.
        long[] lower = cells.below(value == ORDERED ? cut : cut == 0 ? 0 : cut == 1 ? value : value + 1);
        long[] upper = cells.below(value == ORDERED || cut == 0 ? Integer.MAX_VALUE : value + 1);
        for (int word = 0; word < rows.length; word++) {
            right[word] = rows[word] & upper[word] & ~lower[word];
            left[word] = rows[word] ^ right[word];
        }
    }
}
