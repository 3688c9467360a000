package dev.querent.stats.data;

import java.util.Arrays;

/**
 * Distinct points in ascending order, among which the values of a whole pool are looked up. An even grid over their range
 * says where to start, as a binary search would mispredict half of its branches.
 */
public final class Breakpoints {
    private static final int CELLS = 1024;

    private final double[] points;
    private final double cellsPerUnit;
    /** For each cell of the grid, the last point of the cells before it. */
    private final int[] starts = new int[CELLS];

    /** From at least one value, in ascending order; repeats are dropped. */
    public Breakpoints(double[] sorted) {
        points = distinct(sorted);
        cellsPerUnit = CELLS / (points[points.length - 1] - points[0]);
        int filled = 0;
        for (int k = 0; k < points.length; k++) {
            int end = cell(points[k]) + 1;
            Arrays.fill(starts, filled, end, Math.max(0, k - 1));
            filled = end;
        }
        Arrays.fill(starts, filled, CELLS, points.length - 1);
    }

    public static double[] distinct(double[] sorted) {
        int count = 0;
        double[] distinct = new double[sorted.length];
        for (double value : sorted) {
            if (count == 0 || value > distinct[count - 1]) {
                distinct[count++] = value;
            }
        }
        return Arrays.copyOf(distinct, count);
    }

    /** The array itself, which callers must not change. */
    public double[] points() {
        return points;
    }

    /** The index of the last point that is not above the value; 0 if there is none. */
    public int floor(double value) {
        int index = starts[cell(value)];
        while (index + 1 < points.length && points[index + 1] <= value) {
            index++;
        }
        return index;
    }

    /** Never falls as the value rises, even where the range is empty or overflows. */
    private int cell(double value) {
        return Math.max(0, Math.min(CELLS - 1, (int) ((value - points[0]) * cellsPerUnit)));
    }
}
