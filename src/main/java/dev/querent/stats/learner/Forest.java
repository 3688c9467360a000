package dev.querent.stats.learner;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Trees that XGBoost grew, evaluated here. Sets of rows pass down a tree as bit sets, which costs about one addition for
 * each row and tree, and needs no copy of the pool in native memory.
 */
record Forest(List<TreeColumn> columns, List<Tree> trees, int depth) implements Model {
    /** In a leaf the left child is negative and the threshold is the leaf's value. */
    record Tree(int[] left, int[] right, int[] column, float[] threshold) {}

    /** Reads XGBoost's documented model format, in its UBJSON form, where each tree's arrays come in alphabetical order. */
    static Forest parse(byte[] model, List<TreeColumn> columns, int depth) {
        String text = new String(model, StandardCharsets.ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.wrap(model);
        List<Tree> trees = new ArrayList<>();
        while (text.indexOf("left_children[$l#L", bytes.position()) >= 0) {
            int[] left = array(text, bytes, "left_children[$l#L");
            int[] right = array(text, bytes, "right_children[$l#L");
            int[] bits = array(text, bytes, "split_conditions[$d#L");
            int[] column = array(text, bytes, "split_indices[$l#L");
            float[] thresholds = new float[bits.length];
            for (int node = 0; node < bits.length; node++) {
                thresholds[node] = Float.intBitsToFloat(bits[node]);
            }
            trees.add(new Tree(left, right, column, thresholds));
        }
        return new Forest(columns, trees, depth);
    }

    private static int[] array(String text, ByteBuffer bytes, String header) {
        int start = text.indexOf(header, bytes.position());
        if (start < 0) {
            throw new IllegalStateException("XGBoost's model has no " + header);
        }
        bytes.position(start + header.length());
        int[] values = new int[Math.toIntExact(bytes.getLong())];
        for (int i = 0; i < values.length; i++) {
            values[i] = bytes.getInt();
        }
        return values;
    }

    @Override
    public void add(Block block, double weight, double[] sums) {
        if (trees.isEmpty()) {
            return;
        }
        long[] all = block.columns().get(0).below(Integer.MAX_VALUE);
        long[][] scratch = new long[2 * depth][all.length];
        for (Tree tree : trees) {
            descend(tree, 0, all, scratch, 0, block, weight, sums);
        }
    }

    private void descend(
            Tree tree, int node, long[] rows, long[][] scratch, int level, Block block, double weight, double[] sums) {
        if (tree.left()[node] < 0) {
            double value = weight * tree.threshold()[node];
            for (int word = 0; word < rows.length; word++) {
                for (long bits = rows[word]; bits != 0; bits &= bits - 1) {
                    sums[(word << 6) + Long.numberOfTrailingZeros(bits)] += value;
                }
            }
            return;
        }
        long[] left = scratch[2 * level];
        long[] right = scratch[2 * level + 1];
        columns.get(tree.column()[node]).split(block, tree.threshold()[node], rows, left, right);
        descend(tree, tree.left()[node], left, scratch, level + 1, block, weight, sums);
        descend(tree, tree.right()[node], right, scratch, level + 1, block, weight, sums);
    }
}
